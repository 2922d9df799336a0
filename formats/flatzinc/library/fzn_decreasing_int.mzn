% In MiniZinc 2.7, this is false of an empty array. Later ones do without it.
predicate fzn_decreasing_int(array[int] of var int: items) =
    forall(i in index_set(items) where i + 1 in index_set(items))(items[i] >= items[i + 1]);
