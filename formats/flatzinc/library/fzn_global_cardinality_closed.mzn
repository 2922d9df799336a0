include "nogood.mzn";

predicate fzn_global_cardinality_closed(
    array[int] of var int: items, array[int] of int: values, array[int] of var int: counts) =
    nogood_cardinality(items, values, counts, true);
