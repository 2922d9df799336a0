include "nogood.mzn";

predicate fzn_regular(array[int] of var int: word, int: states, int: letters,
                      array[int, int] of int: next, int: start, set of int: finals) =
    nogood_regular(word, states, letters, array1d(next), start, finals, 1);
