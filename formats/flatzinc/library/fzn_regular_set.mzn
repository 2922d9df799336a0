include "nogood.mzn";

predicate fzn_regular_set(array[int] of var int: word, int: states, set of int: letters,
                          array[int, int] of int: next, int: start, set of int: finals) =
    nogood_regular(word, states, card(letters), array1d(next), start, finals, min(letters));

% From 2.9 on, MiniZinc declares this older name, and compiles no model unless it has a body.
predicate fzn_regular(array[int] of var int: word, int: states, set of int: letters,
                      array[int, int] of int: next, int: start, set of int: finals) =
    fzn_regular_set(word, states, letters, next, start, finals);
