predicate nogood_table(array[int] of var int: scope, array[int] of int: cells);
predicate nogood_table_reif(array[int] of var int: scope, array[int] of int: cells,
                            var bool: holds);

predicate fzn_table_int(array[int] of var int: scope, array[int, int] of int: rows) =
    if length(scope) = 0 then card(index_set_1of2(rows)) > 0
    else nogood_table(scope, array1d(rows)) endif;
