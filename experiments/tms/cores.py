"""Asks each quickly solved challenge instance to beat its optimum, and checks the core."""

import json
import os
import random
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from statistics import median
from typing import Any

import bench
from challenge.instances import OUT as CHALLENGE
from tms.common import OUT, require, sets_of, written

QUICK = 1.0
LIMIT = 10
CHECK_LIMIT = 20
Figures = dict[str, Any]


@dataclass(frozen=True)
class Question:
    """A problem in the text format, with a label on each constraint."""

    declarations: str
    objective: str
    constraints: dict[str, str]

    def text(self, labels: list[str]) -> str:
        return self.declarations + "".join(f"con {one}: {self.constraints[one]}\n" for one in labels)


def file_of(name: str) -> Path:
    flatzinc = CHALLENGE / "flatzinc" / f"{name}.nogood.fzn"
    return flatzinc if flatzinc.exists() else Path(os.environ["DATA"]) / "pycsp3" / f"{name}.xml.xz"


def beat_optimum(name: str, optimum: int) -> Question:
    text = subprocess.run(["csp-encode", file_of(name)], check=True, capture_output=True, text=True).stdout
    declarations = objective = ""
    constraints: dict[str, str] = {}
    for statement in re.split(r"\n(?=[a-z])", text):
        keyword, _, rest = statement.partition(" ")
        if keyword == "con":
            constraints[f"c{len(constraints)}"] = re.sub(r'^("[^"]*"|[\w\[\]]+): ', "", rest)
        elif keyword in ("minimize", "maximize"):
            objective = statement + "\n"
            constraints["better"] = f"({rest}) {'<' if keyword == 'minimize' else '>'} {optimum}"
        elif keyword in ("var", "atom", "rel"):
            declarations += statement + "\n"
    return Question(declarations, objective, constraints)


def status_of(question: Question, labels: list[str]) -> str:
    command = ["csp-solve", "--time-limit", str(CHECK_LIMIT)]
    run = subprocess.run(command, input=question.text(labels), capture_output=True, text=True)
    found = re.search(r"^s (.*)", run.stdout, re.M)
    return found[1] if found else sys.exit(run.stderr)


def find_core(name: str, question: Question) -> Figures:
    theory = written(f"inputs/{name}.csp", question.text(list(question.constraints)) + question.objective)
    run = bench.run(["tms-query", "--time-limit", str(LIMIT), theory, "-e", "core"], 2 * LIMIT)
    require("none" not in run.output.split("\n"), f"{name} has a better solution")
    cores = sets_of(run.output)
    return {
        "core": sorted(cores[0]) if cores else None,
        "is_minimal": bool(cores) and not run.output.endswith("incomplete\n"),
        "seconds": run.seconds,
    }


def confirm(name: str, question: Question, found: Figures) -> Figures:
    """Counts the checks that csp-solve made, and those that it did not finish."""
    core: list[str] = found["core"]
    if core is None:
        return {"checks": 0, "open": 0}
    members = core if found["is_minimal"] else []
    sample = int(os.environ.get("SAMPLE") or len(members))
    left_out = random.Random(1).sample(members, min(sample, len(members)))
    whole = status_of(question, core)
    parts = [status_of(question, [one for one in core if one != gone]) for gone in left_out]
    require(whole in ("UNSATISFIABLE", "UNKNOWN"), f"the core of {name} has a solution")
    require("UNSATISFIABLE" not in parts, f"the core of {name} is not minimal")
    return {"checks": 1 + len(parts), "open": [whole, *parts].count("UNKNOWN")}


def row_of(name: str, optimum: int) -> tuple[str, int, Figures]:
    question = beat_optimum(name, optimum)
    path: Path = OUT / "cores" / f"{name}.json"
    found = bench.kept(path, partial(find_core, name, question))
    checked = bench.kept(path.with_suffix(".checked"), partial(confirm, name, question, found))
    return name, len(question.constraints), found | checked


def main() -> None:
    results = {
        path.stem: json.loads(path.read_text())
        for path in sorted((CHALLENGE / "csp-solve").glob("*.json"))
    }
    optima = {
        name: result["objective"]
        for name, result in results.items()
        if result["is_proved"] and result["objective"] is not None and result["seconds"] <= QUICK
    }
    with ThreadPoolExecutor(int(os.environ.get("JOBS") or 1)) as pool:
        rows = list(pool.map(row_of, optima, optima.values()))
    bench.print_table(
        ["instance", "constraints", "core", "minimal", "seconds", "checks", "unfinished"],
        [
            [name, size, "none" if one["core"] is None else len(one["core"])]
            + ["yes" if one["is_minimal"] else "no", one["seconds"], one["checks"], one["open"]]
            for name, size, one in rows
        ],
    )
    figures = [one for _, _, one in rows]
    times = [one["seconds"] for one in figures if one["is_minimal"]]
    print(
        f"Of {len(rows)} instances, {sum(one['core'] is not None for one in figures)} get a core "
        f"in {LIMIT} s, and {len(times)} a minimal one, in {median(times):.2f} s at the median.\n"
        f"csp-solve makes {sum(one['checks'] for one in figures)} checks, "
        f"and leaves {sum(one['open'] for one in figures)} unfinished."
    )


if __name__ == "__main__":
    main()
