"""Picks one instance of each model of the MiniZinc benchmark suite, and compiles it."""

import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

import bench

OUT = bench.OUT / "challenge"


@dataclass(frozen=True)
class Instance:
    name: str
    # The model, then its data if it has any.
    files: tuple[Path, ...]


def second_smallest(files: list[Path]) -> Path:
    return sorted(files, key=lambda path: (path.stat().st_size, path))[:2][-1]


def instances_in(folder: Path) -> list[Instance]:
    """In a folder without data, the models are the instances of one problem."""
    models = sorted(folder.glob("*.mzn"))
    data = list(folder.rglob("*.dzn"))
    if not data:
        return [Instance(folder.name, (second_smallest(models),))] if models else []
    return [
        Instance(
            folder.name if len(models) == 1 else f"{folder.name}.{model.stem}",
            (model, second_smallest(data)),
        )
        for model in models
    ]


def all_instances(suite: Path) -> list[Instance]:
    folders = sorted(path for path in suite.iterdir() if path.is_dir())
    return [instance for folder in folders for instance in instances_in(folder)]


def compiled(instance: Instance, solver: Path, seconds: float) -> Path | None:
    """The FlatZinc for a solver's .msc file, with the .ozn beside it. None if MiniZinc fails."""
    path = OUT / "flatzinc" / f"{instance.name}.{solver.stem}.fzn"
    path.parent.mkdir(parents=True, exist_ok=True)
    options = ["-c", "--solver", solver, "--output-mode", "dzn", "--output-objective"]
    targets = ["--fzn", path, "--ozn", path.with_suffix(".ozn")]
    command = ["minizinc", *map(str, [*options, *targets, *instance.files])]
    try:
        subprocess.run(command, check=True, capture_output=True, timeout=seconds)
    except subprocess.SubprocessError:
        return None
    return path


def has_floats(flatzinc: str) -> bool:
    return re.search(r"^var (float|-?\d+\.\d)", flatzinc, re.MULTILINE) is not None


def direction_of(flatzinc: str) -> int:
    """1 to minimise, -1 to maximise, and 0 to satisfy."""
    goal = re.search(r"\b(min|max)imize \S+;\s*$", flatzinc[-1000:])
    return 0 if not goal else 1 if goal[1] == "min" else -1
