predicate nogood_table_bool(array[int] of var bool: scope, array[int] of bool: cells);
predicate nogood_table_bool_reif(array[int] of var bool: scope, array[int] of bool: cells,
                                 var bool: holds);

predicate fzn_table_bool(array[int] of var bool: scope, array[int, int] of bool: rows) =
    if length(scope) = 0 then card(index_set_1of2(rows)) > 0
    else nogood_table_bool(scope, array1d(rows)) endif;
