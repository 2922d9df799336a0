include "fzn_strictly_increasing_bool_reif.mzn";

predicate fzn_strictly_increasing_bool(array[int] of var bool: items) =
    fzn_strictly_increasing_bool_reif(items, true);
