% MiniZinc's own is false if all the items are negative.
predicate fzn_seq_precede_chain_int(array[int] of var int: items) =
    let { array[int] of var int: row = array1d(items);
          array[0..length(row)] of var 0..length(row): highest } in
    highest[0] = 0 /\
    forall(i in index_set(row))(
        highest[i] = max(row[i], highest[i - 1]) /\ highest[i] <= highest[i - 1] + 1);
