include "nogood.mzn";

predicate nogood_bin_loads(array[int] of var int: loads, int: first_bin,
                           array[int] of var int: bins, array[int] of int: sizes);

predicate fzn_bin_packing_load(array[int] of var int: loads, array[int] of var int: bins,
                               array[int] of int: sizes) =
    nogood_bin_loads(loads, nogood_first(index_set(loads)), bins, sizes);
