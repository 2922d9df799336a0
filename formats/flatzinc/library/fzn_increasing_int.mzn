% MiniZinc's own may be false of an empty array.
predicate fzn_increasing_int(array[int] of var int: items) =
    forall(i in index_set(items) where i + 1 in index_set(items))(items[i] <= items[i + 1]);
