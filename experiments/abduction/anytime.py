"""What ten seconds give on two covers that are too hard to prove in that time."""

from functools import partial
from pathlib import Path
from typing import Any

import bench
from abduction.theories import OUT, cost_of, cover_name, cover_theory, known_numbers


def measure(source: Path) -> dict[str, Any]:
    run = bench.run(["abduce", "--time-limit", "10", cover_theory(source)], 20)
    return {"cost": cost_of(run), "bound": run.field("d bound "), "seconds": run.seconds}


def row(source: Path, known: dict[str, int]) -> list[object]:
    name = cover_name(source)
    result = bench.kept(OUT / "anytime" / f"{name}.json", partial(measure, source))
    best = known.get("optimum") or known["best_known"]
    return [name, *result.values(), best, f"{100 * result['cost'] / best - 100:.1f}%"]


if __name__ == "__main__":
    bench.print_table(
        ["cover", "cost", "bound", "seconds", "best known", "above it"],
        (row(*item) for item in known_numbers("cover").items() if item[0].name.startswith("scpnr")),
    )
