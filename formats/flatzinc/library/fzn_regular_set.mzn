include "nogood.mzn";

predicate fzn_regular_set(array[int] of var int: word, int: states, set of int: letters,
                          array[int, int] of int: next, int: start, set of int: finals) =
    nogood_regular(word, states, card(letters), array1d(next), start, finals, min(letters));
