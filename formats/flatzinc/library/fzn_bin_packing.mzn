include "nogood.mzn";

predicate fzn_bin_packing(int: capacity, array[int] of var int: bins, array[int] of int: sizes) =
    if length(bins) = 0 then true
    else nogood_bin_capacities([capacity | bin in lb_array(bins)..ub_array(bins)],
                               lb_array(bins), bins, sizes) endif;
