include "nogood.mzn";

predicate fzn_global_cardinality(
    array[int] of var int: items, array[int] of int: values, array[int] of var int: counts) =
    nogood_cardinality(items, values, counts, false) /\
    % The solver adds this itself unless a value repeats.
    (card(array2set(values)) = length(values) \/ sum(counts) <= length(items));
