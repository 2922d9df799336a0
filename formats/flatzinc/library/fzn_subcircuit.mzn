include "nogood.mzn";

predicate nogood_subcircuit(array[int] of var int: successors, int: first_node);
predicate nogood_subcircuit_reif(array[int] of var int: successors, int: first_node,
                                 var bool: holds);

predicate fzn_subcircuit(array[int] of var int: successors) =
    nogood_subcircuit(successors, nogood_first(index_set(successors)));
