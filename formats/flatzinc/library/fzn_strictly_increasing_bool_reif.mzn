% In MiniZinc 2.7, this is false of an empty array. Later ones do without it.
predicate fzn_strictly_increasing_bool_reif(array[int] of var bool: items, var bool: holds) =
    holds <-> forall(i in index_set(items) where i + 1 in index_set(items))(
        items[i] < items[i + 1]);
