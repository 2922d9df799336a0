% MiniZinc rewrites set variables as arrays of Booleans.
include "nosets.mzn";

% From 2.7 on, that leaves `holds` free if the left set is empty.
predicate set_le_reif(set of int: left, var set of int: right, var bool: holds) =
    if left = {} then holds else set_lt_reif(right, left, not holds) endif;

predicate array_bool_xor_reif(array[int] of var bool: items, var bool: holds);
