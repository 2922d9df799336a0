% MiniZinc's own takes an item in the bin after the last for an absent one.
predicate fzn_bin_packing_load_opt(array[int] of var int: loads, array[int] of var opt int: bins,
                                   array[int] of int: sizes) =
    forall(bin in bins)(absent(bin) \/ deopt(bin) in index_set(loads)) /\
    forall(bin in index_set(loads))(
        loads[bin] = sum(i in index_set(bins))(sizes[i] * (bins[i] = bin)));
