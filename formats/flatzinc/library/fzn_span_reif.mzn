% Hides MiniZinc's own, which fails if all tasks are absent. See nogood.mzn.
