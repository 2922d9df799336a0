"""The same models in the text format, in MiniZinc and for gringo."""

import random
from dataclasses import dataclass


@dataclass(frozen=True)
class Model:
    """Each language's files by their names, the model first."""

    ours: dict[str, str]
    minizinc: dict[str, str]
    gringo: dict[str, str]
    constraints: int


def clauses(side: int) -> Model:
    """Few variables: every pair of an a and a b excludes each other."""
    return Model(
        {
            "model.csp": f"let n = {side}\natom a[1..n] b[1..n]\n"
            "for i in 1..n, j in 1..n: nogood a[i] & b[j]\n"
        },
        {
            "model.mzn": f"int: n = {side};\narray[1..n] of var bool: a;\n"
            "array[1..n] of var bool: b;\n"
            "constraint forall(i, j in 1..n)(not (a[i] /\\ b[j]));\n"
        },
        {"model.lp": f"#const n = {side}.\n{{a(1..n)}}. {{b(1..n)}}.\n:- a(I), b(J).\n"},
        side * side,
    )


def rules(side: int) -> Model:
    """As many atoms as constraints: each cell of a grid implies the next in its row."""
    return Model(
        {
            "model.csp": f"let n = {side}\nfor i in 1..n: hyp a[i][0]\n"
            "for i in 1..n, j in 1..n: rule a[i][j] <- a[i][j-1]\n"
        },
        {
            "model.mzn": f"int: n = {side};\narray[1..n, 0..n] of var bool: a;\n"
            "constraint forall(i, j in 1..n)(a[i, j-1] -> a[i, j]);\n"
        },
        {"model.lp": f"#const n = {side}.\n{{a(1..n, 0)}}.\na(I, J+1) :- a(I, J), J < n.\n"},
        side * side,
    )


def differences(side: int) -> Model:
    """Integer variables. With three values, gringo has three rules for each constraint."""
    return Model(
        {
            "model.csp": f"let n = {side}\nvar x[1..n] y[1..n] in 1..3\n"
            "for i in 1..n, j in 1..n: con x[i] != y[j]\n"
        },
        {
            "model.mzn": f"int: n = {side};\narray[1..n] of var 1..3: x;\n"
            "array[1..n] of var 1..3: y;\nconstraint forall(i, j in 1..n)(x[i] != y[j]);\n"
        },
        {
            "model.lp": f"#const n = {side}.\n"
            "1 {x(I, 1..3)} 1 :- I = 1..n.\n1 {y(I, 1..3)} 1 :- I = 1..n.\n:- x(I, V), y(J, V).\n"
        },
        side * side,
    )


def join(rows: int) -> Model:
    """Orders and their customers: an order is sent only if its customer's depot is open."""
    draw = random.Random(1)
    depots = 100
    customers = [(key, draw.randint(1, depots)) for key in draw.sample(range(1, rows + 1), rows)]
    orders = [(key, draw.randint(1, rows)) for key in range(1, rows + 1)]

    def sheet(header: str, table: list[tuple[int, int]]) -> str:
        return header + "\n" + "".join(f"{a},{b}\n" for a, b in table)

    def matrix(name: str, table: list[tuple[int, int]]) -> str:
        return f"{name} = [|" + "|".join(f"{a},{b}" for a, b in table) + "|];\n"

    def facts(name: str, table: list[tuple[int, int]]) -> str:
        return "".join(f"{name}({a},{b}).\n" for a, b in table)

    return Model(
        {
            "model.csp": f"atom open[1..{depots}] send[orders.id]\n"
            "for o in orders, c in customers where c.id = o.customer:\n"
            "    nogood send[o.id] & !open[c.depot]\n",
            "orders.csv": sheet("id,customer", orders),
            "customers.csv": sheet("id,depot", customers),
        },
        # A join by `where` is quadratic in MiniZinc, so it is given the rows in the order of
        # their keys, and indexes them.
        {
            "model.mzn": f"array[1..{rows}, 1..2] of int: orders;\n"
            f"array[1..{rows}, 1..2] of int: customers;\n"
            f"array[1..{depots}] of var bool: open;\narray[1..{rows}] of var bool: send;\n"
            f"constraint forall(o in 1..{rows})"
            "(send[orders[o, 1]] -> open[customers[orders[o, 2], 2]]);\n",
            "data.dzn": matrix("orders", orders) + matrix("customers", sorted(customers)),
        },
        {
            "model.lp": f"{{open(1..{depots})}}.\n{{send(O)}} :- order(O, _).\n"
            ":- order(O, C), customer(C, D), send(O), not open(D).\n#show send/1.\n",
            "data.lp": facts("order", orders) + facts("customer", customers),
        },
        rows,
    )
