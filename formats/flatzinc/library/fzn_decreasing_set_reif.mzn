% Hides MiniZinc's own, which is false of an empty array. See nogood.mzn.
