% MiniZinc's own may be false of an empty array.
predicate fzn_increasing_bool(array[int] of var bool: items) =
    forall(i in index_set(items) where i + 1 in index_set(items))(items[i] <= items[i + 1]);
