predicate int_pow_fixed(var int: base, int: exponent, var int: power);
predicate int_pow_fixed_reif(var int: base, int: exponent, var int: power, var bool: holds);
