include "fzn_value_precede_chain_int.mzn";

% MiniZinc's own may take an absent item for 0, even if that is in the chain.
predicate fzn_value_precede_chain_int_opt(array[int] of int: chain,
                                          array[int] of var opt int: items) =
    if length(chain) = 0 then true
    else fzn_value_precede_chain_int(chain, [item default (min(chain) - 1) | item in items]) endif;
