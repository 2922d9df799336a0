include "all_different.mzn";

% MiniZinc's own leaves the order of a single item free. Equal items keep their order.
predicate fzn_arg_sort_int(array[int] of var int: items, array[int] of var int: order) =
    all_different(order) /\
    forall(i in index_set(order))(order[i] in index_set(items)) /\
    forall(i in index_set(order) where i + 1 in index_set(order))(
        items[order[i]] + (order[i] > order[i + 1]) <= items[order[i + 1]]);
