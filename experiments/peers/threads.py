"""Counting 13 queens on one thread and on two."""

import sys
from statistics import median
from typing import Any

import bench
from peers.solvers import OUT, SCALE, generated, ours

LIMIT = 60 * SCALE
REPEATS = 3
KNOWN = "solutions=73712"


def measure() -> dict[str, Any]:
    problem = generated("queens --size 13")
    times: dict[str, list[float]] = {"1": [], "2": []}
    for _ in range(REPEATS):
        for threads, seconds in times.items():
            result = ours(problem, LIMIT, count=True, options=["--threads", threads])
            if result.answer != KNOWN:
                sys.exit(f"13 queens with --threads {threads}: {result.answer or 'no answer'}")
            seconds.append(result.seconds)
    return {threads: median(seconds) for threads, seconds in times.items()}


def main() -> None:
    figures = bench.kept(OUT / "threads.json", measure)
    rows = [[threads, seconds, figures["1"] / seconds] for threads, seconds in figures.items()]
    bench.print_table(["threads", "median seconds", "times faster"], rows)


if __name__ == "__main__":
    main()
