include "fzn_strictly_increasing_set_reif.mzn";

predicate fzn_strictly_increasing_set(array[int] of var set of int: items) =
    fzn_strictly_increasing_set_reif(items, true);
