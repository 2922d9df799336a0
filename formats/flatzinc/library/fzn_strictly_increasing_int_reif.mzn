% MiniZinc's own is false of an empty array. Up to 2.7, its library calls this by name.
predicate fzn_strictly_increasing_int_reif(array[int] of var int: items, var bool: holds) =
    holds <-> forall(i in index_set(items) where i + 1 in index_set(items))(
        items[i] < items[i + 1]);
