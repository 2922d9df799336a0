% Hides MiniZinc's own, which lists every tuple, and takes at most five variables. See nogood.mzn.
