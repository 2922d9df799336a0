include "fzn_value_precede_int.mzn";

% MiniZinc's own may take an absent item for 0, even if that is one of the two values.
predicate fzn_value_precede_int_opt(int: early, int: late, array[int] of var opt int: items) =
    fzn_value_precede_int(early, late, [item default (min(early, late) - 1) | item in items]);
