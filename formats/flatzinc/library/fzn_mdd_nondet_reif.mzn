% MiniZinc's own requires a path even where the constraint is false.
% Node 1 is the root, and node 0 accepts. An edge leads to the next level, so nothing is circular.
predicate fzn_mdd_nondet_reif(array[int] of var int: word, int: nodes, array[int] of int: level,
                              int: edges, array[int] of int: from, array[int] of set of int: label,
                              array[int] of int: to, var bool: holds) =
    let { array[0..nodes] of var bool: accepts } in
    accepts[0] /\ accepts[1] = holds /\
    forall(node in 1..nodes)(
        accepts[node] <-> exists(edge in 1..edges where from[edge] = node)(
            word[level[node]] in label[edge] /\ accepts[to[edge]]));
