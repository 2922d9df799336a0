% Hides MiniZinc's own, which leaves the order of a single item free. See nogood.mzn.
