% MiniZinc's own takes an item in the bin after the last for an absent one.
predicate fzn_bin_packing_capa_opt(array[int] of int: capacities, array[int] of var opt int: bins,
                                   array[int] of int: sizes) =
    forall(bin in bins)(absent(bin) \/ deopt(bin) in index_set(capacities)) /\
    forall(bin in index_set(capacities))(
        capacities[bin] >= sum(i in index_set(bins))(sizes[i] * (bins[i] = bin)));
