% MiniZinc rewrites set variables as arrays of Booleans.
include "nosets.mzn";
