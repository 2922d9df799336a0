"""`exact` beside the better of CBC and clingo, on set covers and on random theories."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import geometric_mean, median
from typing import Any

import bench
from abduction.theories import OUT, cover_name, cover_theory, optimum_of, provable_covers, random_theory

LIMIT = 6
# For each number of layers, the widths. The peers finish few of the widest.
WIDTHS = {2: (25, 40, 60), 3: (25, 40, 50, 60), 4: (25, 35, 45, 60), 5: (25, 35, 40, 60)}
# For the paper's types A and B, twice its largest size and more.
ATOMS = (600, 800)
SEEDS = (1, 2)

# The seconds taken, and the optimum if it was proved within the limit.
Result = tuple[float, int | None]
Solver = Callable[[Path, float], Result]


def encoded(theory: Path, form: str) -> Path:
    return bench.produce(theory.with_suffix(f".{form}"), f"csp-encode --format {form} '{theory}'")


def abduce(theory: Path, limit: float) -> Result:
    run = bench.run(["abduce", theory], limit)
    return run.seconds, optimum_of(run)


def cbc(theory: Path, limit: float) -> Result:
    run = bench.run(["cbc", encoded(theory, "lp"), "solve"], limit)
    if run.field("Result - ") != "Optimal solution found":
        assert run.timed_out, run.output
        return limit, None
    return run.seconds, round(float(run.field("Objective value:") or ""))


def clingo(theory: Path, limit: float) -> Result:
    run = bench.run(["clingo", "--quiet=1", encoded(theory, "asp")], limit)
    if run.field("OPTIMUM FOUND") is None:
        assert run.timed_out, run.output
        return limit, None
    return run.seconds, int(run.field("Optimization :") or "")


def typical(solver: Solver, theory: Path, limit: float) -> Result:
    """A short run is noisy, so it is the median of three."""
    seconds, optimum = solver(theory, limit)
    if seconds < 0.3 and optimum is not None:
        seconds = median([seconds, solver(theory, limit)[0], solver(theory, limit)[0]])
    return seconds, optimum


def race(make: Callable[[], Path], favourite: Solver, outsider: Solver) -> dict[str, Any]:
    """The outsider is cut off at the favourite's time, since only the better one counts."""
    theory = make()
    seconds, optimum = typical(abduce, theory, 10 * LIMIT)
    first = typical(favourite, theory, LIMIT)
    second = typical(outsider, theory, first[0])
    assert optimum is not None and {first[1], second[1]} <= {optimum, None}, theory
    peer, result = (favourite, first) if second[1] is None else (outsider, second)
    name = "neither" if result[1] is None else peer.__name__
    return {"optimum": optimum, "abduce": seconds, "peer": name, "seconds": result[0]}


def kept_race(name: str, make: Callable[[], Path], *peers: Solver) -> dict[str, Any]:
    return {"name": name} | bench.kept(OUT / "peers" / f"{name}.json", partial(race, make, *peers))


def layered(layers: int, width: int, seed: int) -> Path:
    return random_theory("layered", (layers + 1) * width, seed, f"--layers {layers}")


def speedups(results: list[dict[str, Any]]) -> list[float]:
    return [result["seconds"] / result["abduce"] for result in results]


def main() -> None:
    covers = [
        kept_race(cover_name(path), partial(cover_theory, path), cbc, clingo)
        for path in provable_covers()
    ]
    deep = [
        kept_race(f"{layers}x{width}-{seed}", partial(layered, layers, width, seed), clingo, cbc)
        for seed in SEEDS
        for layers, widths in WIDTHS.items()
        for width in widths
    ]
    sparse = [
        kept_race(f"{kind}{atoms}-{seed}", partial(random_theory, kind, atoms, seed), cbc, clingo)
        for seed in SEEDS
        for kind in "ab"
        for atoms in ATOMS
    ]
    races = covers + deep + sparse
    print(f"Where neither peer finishes in {LIMIT} s, the speed-up is a lower bound.\n")
    bench.print_table(
        ["theory", "optimum", "abduce, s", "better peer", "its time, s", "speed-up"],
        ([*result.values(), speedup] for result, speedup in zip(races, speedups(races))),
    )
    groups = {
        "covers": speedups(covers),
        "layered": speedups(deep),
        "types A and B": speedups(sparse),
        "all": speedups(races),
    }
    bench.print_table(
        ["theories", "count", "geometric mean", "least"],
        ([name, len(group), geometric_mean(group), min(group)] for name, group in groups.items()),
    )


if __name__ == "__main__":
    main()
