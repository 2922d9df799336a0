include "nogood.mzn";

predicate nogood_circuit(array[int] of var int: successors, int: first_node);
predicate nogood_circuit_reif(array[int] of var int: successors, int: first_node, var bool: holds);

predicate fzn_circuit(array[int] of var int: successors) =
    nogood_circuit(successors, nogood_first(index_set(successors)));
