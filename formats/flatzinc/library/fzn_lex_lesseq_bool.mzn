predicate fzn_lex_lesseq_bool(array[int] of var bool: left, array[int] of var bool: right);
