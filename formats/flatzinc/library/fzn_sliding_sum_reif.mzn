% MiniZinc's own loses the definitions of its partial sums where the constraint is false.
predicate fzn_sliding_sum_reif(int: least, int: most, int: width, array[int] of var int: items,
                               var bool: holds) =
    let { array[int] of var int: row = array1d(items) } in
    holds <-> forall(first in 1..length(row) - width + 1)(
        sum(i in first..first + width - 1)(row[i]) in least..most);
