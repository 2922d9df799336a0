% The solver's own predicates that several globals come to.
%
% Where MiniZinc's own `fzn_NAME_reif.mzn` refuses or is wrong, a file of that name here hides it.
% MiniZinc then reifies the definition in `fzn_NAME.mzn`, or calls the solver's `_reif` form.

% `next` has a row for each state and a column for each letter.
predicate nogood_regular(array[int] of var int: word, int: states, int: letters,
                         array[int] of int: next, int: start, set of int: finals,
                         int: first_letter);
predicate nogood_regular_reif(array[int] of var int: word, int: states, int: letters,
                              array[int] of int: next, int: start, set of int: finals,
                              int: first_letter, var bool: holds);

predicate nogood_cardinality(array[int] of var int: items, array[int] of int: values,
                             array[int] of var int: counts, bool: is_closed);
predicate nogood_cardinality_reif(array[int] of var int: items, array[int] of int: values,
                                  array[int] of var int: counts, bool: is_closed, var bool: holds);
predicate nogood_cardinality_bounds(array[int] of var int: items, array[int] of int: values,
                                    array[int] of int: least, array[int] of int: most,
                                    bool: is_closed);
predicate nogood_cardinality_bounds_reif(array[int] of var int: items, array[int] of int: values,
                                         array[int] of int: least, array[int] of int: most,
                                         bool: is_closed, var bool: holds);

predicate nogood_bin_capacities(array[int] of int: capacities, int: first_bin,
                                array[int] of var int: bins, array[int] of int: sizes);

% FlatZinc's arrays all start at 1, so a predicate on indices is told the first.
function int: nogood_first(set of int: indices) =
    if card(indices) = 0 then 1 else min(indices) endif;
