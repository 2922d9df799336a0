% MiniZinc's own is false of an empty array.
predicate fzn_sliding_sum(int: least, int: most, int: width, array[int] of var int: items) =
    let { array[int] of var int: row = array1d(items);
          array[0..length(row)] of var int: total } in
    total[0] = 0 /\
    forall(i in index_set(row))(total[i] = total[i - 1] + row[i]) /\
    forall(i in width..length(row))(
        total[i - width] + least <= total[i] /\ total[i] <= total[i - width] + most);
