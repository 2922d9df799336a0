include "nogood.mzn";

predicate fzn_global_cardinality_low_up_closed(
    array[int] of var int: items, array[int] of int: values,
    array[int] of int: least, array[int] of int: most) =
    nogood_cardinality_bounds(items, values, least, most, true);
