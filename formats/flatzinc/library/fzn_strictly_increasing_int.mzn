include "fzn_strictly_increasing_int_reif.mzn";

predicate fzn_strictly_increasing_int(array[int] of var int: items) =
    fzn_strictly_increasing_int_reif(items, true);
