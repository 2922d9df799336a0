include "nogood.mzn";

predicate nogood_subcircuit(array[int] of var int: successors, int: first_node);

predicate fzn_subcircuit(array[int] of var int: successors) =
    nogood_subcircuit(successors, nogood_first(index_set(successors)));
