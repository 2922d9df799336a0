% Hides MiniZinc's own, which takes the positions for the values. See nogood.mzn.
