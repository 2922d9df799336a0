predicate bool_clause_reif(array[int] of var bool: holding, array[int] of var bool: failing,
                           var bool: result);
predicate array_int_minimum(var int: least, array[int] of var int: items);
predicate array_int_minimum_reif(var int: least, array[int] of var int: items, var bool: holds);
predicate array_int_maximum(var int: greatest, array[int] of var int: items);
predicate array_int_maximum_reif(var int: greatest, array[int] of var int: items, var bool: holds);

% These are only declared, so that a model with floats gets the solver's own message.
predicate array_float_minimum(var float: least, array[int] of var float: items);
predicate array_float_maximum(var float: greatest, array[int] of var float: items);
