"""How `breakout` scales from 100,000 rules to a million."""

from typing import Any

import bench
from abduction.theories import OUT, cost_of, heuristic, random_theory


def measure_size(rules: int) -> list[float]:
    theory = random_theory("a", rules * 151 // 100, 1)  # two rules for every three atoms
    with theory.open() as lines:
        count = sum(line.startswith("rule") for line in lines)
    run = bench.run(heuristic("0/breakout", theory), 200)
    theory.unlink()
    cost = cost_of(run)
    assert cost is not None and count >= rules
    return [count, cost, run.seconds, run.peak_megabytes]


def measure() -> dict[str, Any]:
    return {"small": measure_size(100_000), "large": measure_size(1_000_000)}


if __name__ == "__main__":
    small, large = bench.kept(OUT / "million.json", measure).values()
    ratios = ["ratio", "", large[2] / small[2], large[3] / small[3]]
    bench.print_table(["rules", "cost", "seconds", "megabytes"], [small, large, ratios])
