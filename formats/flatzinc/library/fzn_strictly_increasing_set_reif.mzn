% MiniZinc's own is false of an empty array. 2.8 calls this by name.
predicate fzn_strictly_increasing_set_reif(array[int] of var set of int: items, var bool: holds) =
    holds <-> forall(i in index_set(items) where i + 1 in index_set(items))(
        items[i] < items[i + 1]);
