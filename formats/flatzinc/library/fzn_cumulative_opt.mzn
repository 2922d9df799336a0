include "fzn_cumulative.mzn";

% An absent task has no height.
predicate fzn_cumulative_opt(array[int] of var opt int: starts, array[int] of var int: lengths,
                             array[int] of var int: heights, var int: capacity) =
    fzn_cumulative([start default 0 | start in starts], array1d(lengths),
                   [occurs(starts[i]) * heights[i] | i in index_set(starts)], capacity);
