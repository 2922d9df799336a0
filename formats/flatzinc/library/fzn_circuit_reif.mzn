% Hides MiniZinc's own, which refuses. See nogood.mzn.
