include "value_precede.mzn";

% MiniZinc's own is false of an empty chain.
predicate fzn_value_precede_chain_set(array[int] of int: chain,
                                      array[int] of var set of int: items) =
    forall(i in index_set(chain) where i + 1 in index_set(chain))(
        value_precede(chain[i], chain[i + 1], items));
