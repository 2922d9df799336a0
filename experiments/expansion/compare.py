"""Expanding a model: csp-encode beside minizinc -c and gringo, each writing the result."""

from functools import partial
from pathlib import Path
from typing import Any

import bench
from expansion import models

OUT = bench.OUT / "expansion"
LIMIT = 300
REPEATS = 3


def write(folder: Path, files: dict[str, str]) -> list[Path]:
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in files.items():
        (folder / name).write_text(text)
    return [folder / name for name in files]


def best_run(command: list[str | Path], starts: tuple[str, ...], least: int) -> bench.Run:
    """The quickest of a few runs. `starts` are the starts of the lines that are constraints."""
    runs = [bench.run(command, LIMIT) for _ in range(REPEATS)]
    written = sum(line.startswith(starts) for line in runs[0].output.splitlines())
    assert written >= least, f"{command[0]} wrote {written} constraints, not {least}"
    return min(runs, key=lambda run: run.seconds)


def measure(name: str, model: models.Model) -> dict[str, Any]:
    folder, count = OUT / name, model.constraints
    flatten = ["minizinc", "-c", "--solver", "gecode", "--output-fzn-to-stdout", "--no-output-ozn"]
    ours = best_run(["csp-encode", *write(folder, model.ours)], ("con ", "rule ", "nogood "), count)
    minizinc = best_run([*flatten, *write(folder, model.minizinc)], ("constraint ",), count)
    gringo = best_run(["gringo", *write(folder, model.gringo)], ("1 ",), count)
    return {
        "s": ours.seconds,
        "MiniZinc s": minizinc.seconds,
        "gringo s": gringo.seconds,
        "MiB": ours.peak_megabytes,
        "MiniZinc MiB": minizinc.peak_megabytes,
        "gringo MiB": gringo.peak_megabytes,
    }


def main() -> None:
    cases = {
        "rules": models.rules(1000),
        "clauses": models.clauses(1000),
        "differences": models.differences(1000),
        "join": models.join(100_000),
    }
    rows = {
        name: bench.kept(OUT / f"{name}.json", partial(measure, name, model))
        for name, model in cases.items()
    }
    header = ["model", *next(iter(rows.values()))]
    bench.print_table(header, ([name, *figures.values()] for name, figures in rows.items()))


if __name__ == "__main__":
    main()
