"""csp-solve beside fzn-gecode on insoluble table problems."""

import os
from statistics import geometric_mean
from typing import Any

import bench

LIMIT = 60.0
RESTARTS = ["-restart", "geometric", "-restart-base", "1.5", "-restart-scale", "100", "-nogoods"]


def random(arity: int, variables: int, values: int, constraints: int, tightness: float) -> str:
    return (
        f"random --arity {arity} --vars {variables} --values {values} "
        f"--constraints {constraints} --tightness {tightness}"
    )


def rectangle(size: str) -> str:
    return f"crossword --size {size} --words {os.environ['WORDS']}"


# Each family has arguments for csp-gen by the instance's name.
FAMILIES: dict[str, dict[str, str]] = {
    "random binary": {
        "50x12": random(2, 50, 12, 306, 0.335),
        "40x25": random(2, 40, 25, 195, 0.5),
        "35x17": random(2, 35, 17, 250, 0.345),
        "22x17": random(2, 22, 17, 231, 0.25),
    },
    "word rectangles": {size: rectangle(size) for size in ["5x11", "5x12", "6x12", "7x12"]},
    "random tables": {
        "arity-3": random(3, 22, 12, 70, 0.56),
        "arity-4": random(4, 20, 8, 45, 0.63),
        "arity-5": random(5, 18, 8, 24, 0.81),
        "arity-6": random(6, 24, 6, 22, 0.875),
        "arity-7": random(7, 24, 5, 17, 0.915),
        "arity-8": random(8, 26, 4, 18, 0.9),
    },
}


def measure(name: str, arguments: str) -> dict[str, Any]:
    problem = bench.produce(bench.OUT / "tables" / f"{name}.csp", f"csp-gen {arguments}")
    flat = bench.produce(problem.with_suffix(".fzn"), f"csp-encode --format flatzinc {problem}")
    ours = bench.run(["csp-solve", "--stats", problem], LIMIT)
    plain = bench.run(["fzn-gecode", "-s", flat], LIMIT)
    restarting = bench.run(["fzn-gecode", "-s", *RESTARTS, flat], plain.seconds)
    gecode = plain if restarting.timed_out else restarting
    if ours.field("s ") != "UNSATISFIABLE" or "=UNSATISFIABLE=" not in gecode.output:
        raise SystemExit(f"{name}: the solvers did not both refute it")
    return {
        "seconds": [ours.seconds, gecode.seconds],
        "fails": [ours.field("d dead-ends "), gecode.field("%%%mzn-stat: failures=")],
        "megabytes": [ours.peak_megabytes, gecode.peak_megabytes],
    }


def main() -> None:
    rows: list[list[object]] = []
    summary: list[list[object]] = []
    for family, instances in FAMILIES.items():
        ratios = []
        for name, arguments in instances.items():
            path = bench.OUT / "tables" / f"{name}.json"
            figures = bench.kept(path, lambda: measure(name, arguments))
            ours, theirs = figures["seconds"]
            ratios.append(theirs / ours)
            rows.append([name, ours, theirs, ratios[-1], *figures["fails"], *figures["megabytes"]])
        summary.append([family, geometric_mean(ratios)])
    bench.print_table(
        ["instance", "s", "Gecode s", "ratio", "fails", "Gecode fails", "MB", "Gecode MB"], rows
    )
    bench.print_table(["family", "times faster, geometric mean"], summary)


if __name__ == "__main__":
    main()
