predicate fzn_lex_lesseq_int(array[int] of var int: left, array[int] of var int: right);
