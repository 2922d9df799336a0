% Hides MiniZinc's own, which is wrong where a value repeats in the cover. See nogood.mzn.
