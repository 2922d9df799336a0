% Three talks share one room. Try: minizinc --solver nogood talks.mzn -D 'closing=9'
include "disjunctive.mzn";

int: closing;
array[1..3] of int: hours = [2, 3, 1];
array[1..3] of var 0..10: start;

constraint :: "one_room" disjunctive(start, hours);
constraint start[1] + hours[1] + 1 <= start[2];
constraint start[2] + hours[2] <= start[3];
constraint :: "closing" start[3] + hours[3] - start[1] <= closing;

solve :: int_search(start, smallest, indomain_min) minimize start[3];
