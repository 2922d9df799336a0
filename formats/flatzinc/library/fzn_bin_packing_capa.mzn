include "nogood.mzn";

predicate fzn_bin_packing_capa(array[int] of int: capacities, array[int] of var int: bins,
                               array[int] of int: sizes) =
    nogood_bin_capacities(capacities, nogood_first(index_set(capacities)), bins, sizes);
