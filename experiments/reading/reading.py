"""Reading: tables and FlatZinc beside fzn-gecode, and inputs of one size and of ten times that."""

import random
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import bench

OUT = bench.OUT / "reading"
LIMIT = 120
VARIABLES, VALUES, TABLES, ARITY, ROWS = 40, 30, 50, 6, 118_000


def write_tables() -> None:
    """The same tables as text, as FlatZinc, and as FlatZinc arrays that no constraint uses.

    A last constraint that cannot hold keeps both solvers from searching.
    """
    draw = random.Random(1)
    values = [str(value) for value in range(VALUES)]
    names = [f"x{index}" for index in range(VARIABLES)]
    text = [f"var {' '.join(names)} in 0..{VALUES - 1}\n"]
    arrays, constraints = [], []
    for table in range(TABLES):
        cells = draw.choices(values, k=ROWS * ARITY)
        rows = ", ".join(" ".join(cells[at : at + ARITY]) for at in range(0, len(cells), ARITY))
        scope = ", ".join(draw.sample(names, ARITY))
        text.append(f"con ({scope}) in {{{rows}}}\n")
        arrays.append(f"array [1..{len(cells)}] of int: t{table} = [{','.join(cells)}];\n")
        constraints.append(f"constraint gecode_table_int([{scope}], t{table});\n")
    start = "".join(arrays) + "".join(f"var 0..{VALUES - 1}: {name};\n" for name in names)
    end = "constraint int_lt(x0, 0);\nsolve satisfy;\n"
    (OUT / "arrays.fzn").write_text(start + end)
    (OUT / "tables.fzn").write_text(start + "".join(constraints) + end)
    (OUT / "tables.csp").write_text("".join(text) + "con x0 < 0\n")


def read_only(path: Path) -> bench.Run:
    """csp-check reads the whole problem before it finds that there is no answer to check."""
    result = bench.run(["csp-check", path], LIMIT)
    assert "no solution in the input" in result.output, path
    return result


def refute(command: str, path: Path) -> bench.Run:
    result = bench.run([command, path], LIMIT)
    assert "UNSATISFIABLE" in result.output, path
    return result


def beside_gecode(ours: Callable[[Path], bench.Run], flatzinc: str) -> dict[str, Any]:
    mine, peer = ours(OUT / "tables.csp"), refute("fzn-gecode", OUT / flatzinc)
    megabytes = (OUT / "tables.csp").stat().st_size / 2**20
    return {
        "seconds": mine.seconds,
        "Gecode seconds": peer.seconds,
        "faster by": peer.seconds / mine.seconds,
        "MiB": mine.peak_megabytes,
        "Gecode MiB": peer.peak_megabytes,
        "memory / file": mine.peak_megabytes / megabytes,
    }


def long_sum(size: int) -> Iterator[str]:
    yield "var" + "".join(f" x{index}" for index in range(size)) + " in 0..9\ncon 0"
    yield from (f" {'+-'[index % 2]} {index % 7 + 1}*x{index}" for index in range(size))
    yield " <= 5\n"


def rule_chain(size: int) -> Iterator[str]:
    yield "hyp a0\n"
    yield from (f"rule a{index + 1} <- a{index}\n" for index in range(size))


def clauses(size: int) -> Iterator[str]:
    draw = random.Random(1)
    yield f"p cnf {size // 4} {size}\n"
    for _ in range(size):
        yield "".join(f"{draw.choice((-1, 1)) * draw.randint(1, size // 4)} " for _ in range(3)) + "0\n"


def introduced(number: int) -> str:
    return f"X_INTRODUCED_{number}_"


def flatzinc_sums(size: int) -> Iterator[str]:
    draw, count = random.Random(1), size // 10
    yield from (f"var 0..1000: {introduced(index)}:: output_var;\n" for index in range(count))
    for _ in range(size):
        terms = ",".join(introduced(draw.randrange(count)) for _ in range(3))
        yield f"constraint int_lin_le([2,3,-1],[{terms}],{draw.randrange(900)});\n"
    yield "solve satisfy;\n"


def flatzinc_clauses(size: int) -> Iterator[str]:
    """Clauses of two reified comparisons."""
    draw, count = random.Random(1), size // 10
    flags = [introduced(count + index) for index in range(size)]
    yield from (f"var 0..1000: {introduced(index)}:: output_var;\n" for index in range(count))
    yield from (f"var bool: {flag} ::var_is_introduced :: is_defined_var;\n" for flag in flags)
    for first, second in zip(flags[::2], flags[1::2]):
        x, y, z = (introduced(draw.randrange(count)) for _ in range(3))
        yield f"constraint array_bool_or([{first},{second}],true);\n"
        yield f"constraint int_lin_le_reif([1,-1],[{x},{y}],3,{first}):: defines_var({first});\n"
        yield f"constraint int_ne_reif({z},{draw.randrange(999)},{second}):: defines_var({second});\n"
    yield "solve satisfy;\n"


def flatzinc_beside_gecode(shape: Callable[[int], Iterator[str]], size: int) -> dict[str, Any]:
    """The best of three. Gecode's own figure leaves out its start-up and its search."""
    path = sized(shape, size)
    ours, theirs = [], []
    for _ in range(3):
        ours.append(read_only(path))
        theirs.append(bench.run(["fzn-gecode", "-s", "-node", "1", path], 20))
    seconds = min(run.seconds for run in ours)
    peer = min(float(run.field("%%%mzn-stat: initTime=") or "") for run in theirs)
    return {
        "MB": path.stat().st_size / 1e6,
        "seconds": seconds,
        "Gecode seconds": peer,
        "faster by": peer / seconds,
        "MiB": ours[0].peak_megabytes,
        "Gecode MiB": theirs[0].peak_megabytes,
        "memory / a tenth's": ours[0].peak_megabytes / read_only(sized(shape, size // 10)).peak_megabytes,
    }


def tenfold(small: Path, large: Path) -> dict[str, Any]:
    one, ten = read_only(small), read_only(large)
    return {
        "seconds at 100,000": one.seconds,
        "at 1,000,000": ten.seconds,
        "time ratio": ten.seconds / one.seconds,
        "MiB at 1,000,000": ten.peak_megabytes,
        "memory ratio": ten.peak_megabytes / one.peak_megabytes,
    }


def sized(shape: Callable[[int], Iterator[str]], size: int) -> Path:
    path = OUT / f"{shape.__name__}-{size}.txt"
    if not path.exists():
        path.write_text("".join(shape(size)))
    return path


def report(title: str, measures: dict[str, Callable[[], dict[str, Any]]]) -> None:
    rows = {name: bench.kept(OUT / f"{name}.json", measure) for name, measure in measures.items()}
    header = [title, *next(iter(rows.values()))]
    bench.print_table(header, ([name, *figures.values()] for name, figures in rows.items()))


def make_inputs() -> dict[str, tuple[Path, Path]]:
    OUT.mkdir(parents=True, exist_ok=True)
    if not (OUT / "tables.csp").exists():
        write_tables()
    shapes = (long_sum, rule_chain, clauses)
    return {shape.__name__: (sized(shape, 100_000), sized(shape, 1_000_000)) for shape in shapes}


def main() -> None:
    pairs = make_inputs()
    report(
        "100 MB of tables",
        {
            "read": partial(beside_gecode, read_only, "arrays.fzn"),
            "refute": partial(beside_gecode, partial(refute, "csp-solve"), "tables.fzn"),
        },
    )
    report(
        "FlatZinc",
        {
            "sums": partial(flatzinc_beside_gecode, flatzinc_sums, 490_000),
            "reified": partial(flatzinc_beside_gecode, flatzinc_clauses, 220_000),
        },
    )
    report("input", {name: partial(tenfold, *pair) for name, pair in pairs.items()})


if __name__ == "__main__":
    main()
