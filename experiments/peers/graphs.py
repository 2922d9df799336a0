"""Chromatic numbers proved by csp-solve, and by peers that are told the number."""

import re
import sys
from dataclasses import asdict
from functools import partial
from pathlib import Path
from typing import Any

import bench
from peers.solvers import (
    OUT,
    SCALE,
    Outcome,
    cadical,
    gecode,
    generated,
    optimum_by_decisions,
    ours,
)

LIMIT = 10 * SCALE
SOLVERS = ("csp-solve", "Gecode", "CaDiCaL")


def measure(graph: Path, number: int) -> dict[str, Any]:
    family = f"coloring --graph $DATA/graphs/{graph.name}"
    fewer, enough = (generated(f"{family} --colors {colors}") for colors in (number - 1, number))
    # Restarts help to find a colouring, and only slow a refutation.
    restarting = partial(gecode, enough, restarts=True)
    results = (
        ours(generated(family), LIMIT),
        optimum_by_decisions(partial(gecode, fewer), restarting, number, LIMIT),
        optimum_by_decisions(partial(cadical, fewer), partial(cadical, enough), number, LIMIT),
    )
    return {solver: asdict(result) for solver, result in zip(SOLVERS, results)}


def main() -> None:
    rows: list[list[object]] = []
    times: dict[str, list[float]] = {solver: [] for solver in SOLVERS}
    disagreements: list[str] = []
    for graph, known in bench.known_answers("graphs").items():
        number = int(re.findall(r"\d+", known)[0])
        figures = bench.kept(OUT / "graphs" / f"{graph.name}.json", partial(measure, graph, number))
        rows.append([graph.name, number])
        for solver in SOLVERS:
            result = Outcome(**figures[solver])
            rows[-1].append(result.seconds if result.answer else "-")
            if result.answer == f"optimum={number}":
                times[solver].append(result.seconds)
            elif result.answer:
                disagreements.append(f"{graph.name}: {known}, but {solver} says {result.answer}")
    rows.append([f"proved in {LIMIT:g} s", "", *(len(times[solver]) for solver in SOLVERS)])
    bench.print_table(["graph", "colours", *SOLVERS], rows)
    bench.cactus(OUT / "graphs.dat", "Chromatic numbers proved", times)
    if disagreements:
        sys.exit("\n".join(disagreements))


if __name__ == "__main__":
    main()
