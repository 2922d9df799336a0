"""csp-solve on the challenge's MiniZinc instances, with two threads or without one technique."""

import json
import os
import sys
from concurrent.futures import ThreadPoolExecutor
from statistics import geometric_mean
from typing import cast

import bench
from challenge import solvers
from challenge.compare import OURS, SHORTEST, Row, is_wanted, kept
from challenge.instances import OUT, direction_of
from challenge.solvers import Result

TECHNIQUES = "tree lcg sat advice cores relaxation cuts neighbourhoods jump presolve sharing".split()
# An instance that every variant proves sooner says little about any one technique.
EASY = 0.5
SHORT_LIMIT = 3


def measured() -> dict[str, Result]:
    paths = sorted((OUT / OURS).glob("*.json"))
    results = {
        path.stem: cast(Result, json.loads(path.read_text()))
        for path in paths
        if (OUT / "flatzinc" / f"{path.stem}.nogood.fzn").exists() and is_wanted(path.stem)
    }
    return results or sys.exit("run make challenge first")


def row_of(name: str, variants: dict[str, list[str]], limit: int) -> Row:
    problem = OUT / "flatzinc" / f"{name}.nogood.fzn"

    def run(options: list[str]) -> Result:
        return solvers.from_competition_output(solvers.csp_solve(problem, *options, limit=limit))

    results = {
        variant: kept(f"{OURS}-{variant}", name, lambda: run(options))
        for variant, options in variants.items()
    }
    return Row(name, direction_of(problem.read_text()), results)


def print_comparison(rows: list[Row], usual: str) -> None:
    def figures(variant: str) -> list[object]:
        pairs = [(row.results[variant], row.results[usual]) for row in rows]
        ratios = [
            max(own["seconds"], SHORTEST) / max(other["seconds"], SHORTEST)
            for own, other in pairs
            if own["is_proved"] or other["is_proved"]
        ]
        return [
            variant,
            sum(own["is_proved"] for own, _ in pairs),
            sum(row.rank(variant) < row.rank(usual) for row in rows),
            sum(row.rank(variant) > row.rank(usual) for row in rows),
            geometric_mean(ratios) if ratios else "",
            max(own["megabytes"] for own, _ in pairs),
        ]

    print(f"{len(rows)} instances, each variant against '{usual}'\n")
    header = ["variant", "proved", "better answer", "worse answer", "time ratio", "most MB"]
    bench.print_table(header, map(figures, rows[0].results))
    if disputed := [row.name for row in rows if row.has_disagreement()]:
        sys.exit(f"The variants disagree on {', '.join(disputed)}")


def compare_threads() -> None:
    rows = []
    for name, usual in measured().items():
        row = row_of(name, {"two-threads": ["--threads", "2"]}, solvers.LIMIT)
        rows.append(Row(name, row.direction, {"one-thread": usual} | row.results))
    print_comparison(rows, "one-thread")


def compare_techniques() -> None:
    variants: dict[str, list[str]] = {"with-all": []}
    variants |= {f"without-{name}": ["--without", name] for name in TECHNIQUES}
    with ThreadPoolExecutor(int(os.environ.get("JOBS") or 1)) as pool:
        rows = list(pool.map(lambda name: row_of(name, variants, SHORT_LIMIT), measured()))
    # To choose by one variant's time would pick the instances on which that one is unlucky.
    telling = [row for row in rows if max(one["seconds"] for one in row.results.values()) > EASY]
    print_comparison(telling, "with-all")


if __name__ == "__main__":
    {"threads": compare_threads, "techniques": compare_techniques}[sys.argv[1]]()
