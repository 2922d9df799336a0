"""Counts the feature models beside sharpSAT, then times questions on each compiled model."""

import os
import random
import re
from pathlib import Path
from statistics import geometric_mean
from typing import Any

import bench
from tms.common import Dialogue, best_run, require, unpacked

OUT = bench.OUT / "counting"
LIMIT = 10.0
SLOW = 0.5
PREMISES = 10
SAMPLES = 1000


def time_questions(path: Path, count: str) -> dict[str, float]:
    """Assumes one feature after another as a sample has it, so that there is always a solution."""
    with Dialogue(path) as dialogue:
        answer, compiling = dialogue.ask("count")
        require(answer["answer"] == count, f"tms-query's count of {path.name}")
        answer, sampling = dialogue.ask(f"sample {SAMPLES}")
        require(len(answer["solutions"]) == SAMPLES, f"the samples of {path.name}")
        choices = random.Random(1).sample(list(answer["solutions"][0].items()), PREMISES)
        counting = max(
            dialogue.ask(f"assume {name}={int(value)}\ncount")[1] for name, value in choices
        )
    return {"compiling": compiling, "sampling": sampling, "counting": counting}


def measure(packed: Path, known: str) -> dict[str, Any]:
    path = unpacked(packed)
    ours = best_run(["csp-solve", "--count", path], LIMIT)
    count = ours.field("d solutions ")
    require(count is not None and known in ("-", count), f"the count of {path.name}")
    figures: dict[str, Any] = {"seconds": ours.seconds, "megabytes": ours.peak_megabytes}
    if peer := os.environ["SHARPSAT"]:
        # It leaves a file in the folder that it runs in.
        theirs = best_run(["env", "-C", OUT, Path(peer).resolve(), "-cs", "2000", path], LIMIT)
        found = re.search(r"# solutions\s+(\d+)", theirs.output)
        require(found is None or found[1] == count, f"sharpSAT's count of {path.name}")
        figures["peer"] = theirs.seconds if found else None
    unnamed = OUT / "unnamed.cnf"
    unnamed.write_text(re.sub(r"^c.*\n", "", path.read_text(), flags=re.M))
    return figures | time_questions(unnamed, str(count))


def main() -> None:
    OUT.mkdir(parents=True, exist_ok=True)
    rows = []
    slow_ratios: list[float] = []
    other_ratios: list[float] = []
    for path, known in sorted(bench.known_answers("counting").items()):
        name = path.name.split(".")[0]
        figures = bench.kept(OUT / f"{name}.json", lambda: measure(path, known))
        peer = figures.get("peer")
        if peer:
            (slow_ratios if peer > SLOW else other_ratios).append(peer / figures["seconds"])
        rows.append(
            [name, figures["seconds"], figures["megabytes"], peer or "-", figures["compiling"]]
            + [1000 * figures["counting"], 1000 * figures["sampling"]]
        )
    header = ["model", "s", "MiB", "sharpSAT s", "compile s", "count ms", f"{SAMPLES} samples ms"]
    bench.print_table(header, rows)
    for title, ratios in (f"over {SLOW} s", slow_ratios), ("the rest", other_ratios):
        if ratios:
            print(
                f"sharpSAT's time over ours, {title}: {geometric_mean(ratios):.2f} by geometric"
                f" mean on {len(ratios)} files, and at least {min(ratios):.2f}"
            )


if __name__ == "__main__":
    main()
