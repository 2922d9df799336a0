% Hides MiniZinc's own, which counts a task of no length when times are large. See nogood.mzn.
