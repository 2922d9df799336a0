"""The default algorithm beside Gecode and CBC on everyday optimisation models."""

import re
import sys
from collections.abc import Callable, Iterator
from dataclasses import asdict
from functools import partial
from pathlib import Path
from statistics import geometric_mean
from typing import Any

import bench
from models import generators
from peers.solvers import Outcome, gecode, ours, outcome

OUT = bench.OUT / "models"
LIMIT = 5.0
SEEDS = (11, 12, 13)
Model = Callable[[generators.Draw], Iterator[str]]
LINEAR: dict[str, Model] = {
    "Knapsack, 200 items": partial(generators.knapsack, items=200, limits=1),
    "Knapsack, 100 items, 10 limits": partial(generators.knapsack, items=100, limits=10),
    "Product mix, 20 by 10": partial(generators.knapsack, items=20, limits=10, copies=1000),
    "Depots, 20 sites, 40 customers": partial(generators.depots, sites=20, customers=40),
    "Assignment, 5 agents, 50 jobs": partial(generators.assignment, agents=5, jobs=50),
    "Lot sizes, 26 weeks": partial(generators.lot_sizes, weeks=26),
}
OTHERS: dict[str, Model] = {
    "Job shop, 10 by 10": partial(generators.job_shop, jobs=10, machines=10),
    "Job shop, 20 by 5": partial(generators.job_shop, jobs=20, machines=5),
    "Tour of 40 towns": partial(generators.tour, towns=40),
    "Bin packing, 30 items": partial(generators.bin_packing, items=30),
}


def cbc(problem: Path) -> Outcome:
    """The linear models are written so that each line is nearly one of the LP format."""
    text = problem.read_text().replace("*", " ")
    sense, objective = re.findall(r"^(minimize|maximize) (.*)", text, re.M)[0]
    ranges = re.findall(r"^var (.*) in 0\.\.(\d+)", text, re.M)
    highs = {name: high for group, high in ranges for name in group.split()}
    lines = [sense, objective, "subject to", *re.findall(r"^con (.*)", text, re.M), "bounds"]
    lines += [*(f"{name} <= {high}" for name, high in highs.items()), "general", *highs, "end"]
    program = problem.with_suffix(".lp")
    program.write_text("\n".join(lines) + "\n")
    run = bench.run(["cbc", program, "solve"], LIMIT)
    value = run.field("Objective value:") if "Optimal solution found" in run.output else None
    return outcome(run, LIMIT, value and f"optimum={round(float(value))}")


def measure(problem: Path, name: str, seed: int) -> dict[str, Any]:
    OUT.mkdir(parents=True, exist_ok=True)
    problem.write_text("\n".join((LINEAR | OTHERS)[name](generators.Draw(seed))) + "\n")
    results = {"csp-solve": ours(problem, LIMIT), "Gecode": gecode(problem, LIMIT)}
    if name in LINEAR:
        results["CBC"] = cbc(problem)
    if len({result.answer for result in results.values()} - {None}) > 1:
        sys.exit(f"{problem}: the solvers disagree: {results}")
    return {solver: asdict(result) for solver, result in results.items()}


def cell(runs: list[dict[str, Any]], solver: str) -> str:
    if solver not in runs[0]:
        return ""
    proved = sum(run[solver]["answer"] is not None for run in runs)
    seconds = f"{geometric_mean(run[solver]['seconds'] for run in runs):.2f}"
    return seconds if proved == len(runs) else f"{seconds} ({proved} proved)" if proved else "none"


def main() -> None:
    solvers = ["csp-solve", "Gecode", "CBC"]
    rows = []
    for name in LINEAR | OTHERS:
        stem = re.sub(r"\W+", "-", name.lower())
        problems = {seed: OUT / f"{stem}-{seed}.csp" for seed in SEEDS}
        runs = [
            bench.kept(problem.with_suffix(".json"), partial(measure, problem, name, seed))
            for seed, problem in problems.items()
        ]
        rows.append([name, *(cell(runs, solver) for solver in solvers)])
    print(f"Seconds to prove the optimum: the geometric mean of {len(SEEDS)}, cut at {LIMIT:g}\n")
    bench.print_table(["Model", *solvers], rows)


if __name__ == "__main__":
    main()
