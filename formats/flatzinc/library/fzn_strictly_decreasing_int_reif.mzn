% In MiniZinc 2.7, this is false of an empty array. Later ones do without it.
predicate fzn_strictly_decreasing_int_reif(array[int] of var int: items, var bool: holds) =
    holds <-> forall(i in index_set(items) where i + 1 in index_set(items))(
        items[i] > items[i + 1]);
