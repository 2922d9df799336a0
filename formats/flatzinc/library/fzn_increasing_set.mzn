% MiniZinc's own may be false of an empty array.
predicate fzn_increasing_set(array[int] of var set of int: items) =
    forall(i in index_set(items) where i + 1 in index_set(items))(items[i] <= items[i + 1]);
