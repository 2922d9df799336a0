include "nogood.mzn";

predicate nogood_inverse(array[int] of var int: f, int: first_of_f,
                         array[int] of var int: g, int: first_of_g);

predicate fzn_inverse(array[int] of var int: f, array[int] of var int: g) =
    nogood_inverse(f, nogood_first(index_set(f)), g, nogood_first(index_set(g)));
