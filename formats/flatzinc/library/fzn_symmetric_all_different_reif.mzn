% Hides MiniZinc's own, which allows values that are no index. See nogood.mzn.
