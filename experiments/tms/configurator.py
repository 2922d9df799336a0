"""Times `values` after each of many random choices and retractions, beside clingo afresh."""

import os
import random
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from statistics import median

import bench
from tms import programs
from tms.common import Dialogue, require, unpacked, written
from tms.peers import answers_of

STEPS = 100
MOST_FEATURES = 2000


@dataclass(frozen=True)
class Step:
    premises: dict[str, str]
    values: dict[str, list[str]]
    seconds: float


def configure(theory: Path) -> Iterator[Step]:
    """Three steps in ten take a choice back, as does any that has nothing left to choose."""
    chooser = random.Random(1)
    premises: dict[str, str] = {}
    with Dialogue(theory) as dialogue:

        def values_after(change: str) -> Step:
            answer, seconds = dialogue.ask(f"{change}\nvalues")
            values = {item["name"]: item["values"] for item in answer["values"]}
            return Step(dict(premises), values, seconds)

        step = values_after("")
        for _ in range(STEPS):
            choices = [name for name, left in step.values.items() if len(left) > 1 or ".." in left[0]]
            if premises and (not choices or chooser.random() < 0.3):
                name = chooser.choice(list(premises))
                change = f"retract {name}={premises.pop(name)}"
            else:
                name = chooser.choice(choices)
                premises[name] = chooser.choice(chooser.choice(step.values[name]).split(".."))
                change = f"assume {name}={premises[name]}"
            step = values_after(change)
            yield step


def clingo_seconds(program: str, step: Step) -> float:
    """The feature xN is on(N) there."""
    choices = "".join(
        programs.forbid([f"{'!' if value == '1' else ''}on({name[1:]})"]) + "\n"
        for name, value in step.premises.items()
    )
    path = written("inputs/configured.lp", program + choices)
    run = bench.run(["clingo", "--warn=none", "--enum-mode=cautious", "--quiet=1", "0", path], 60)
    theirs = {
        f"x{number}": ["1" if sign == "on" else "0"]
        for sign, number in re.findall(r"(on|off)\((\d+)\)", answers_of(run)[-1])
    }
    ours = {name: left for name, left in step.values.items() if len(left) == 1}
    require(ours == theirs, f"values after {step.premises}")
    return run.seconds


def row_of(name: str, steps: list[Step]) -> list[object]:
    times = [1000 * step.seconds for step in steps]
    return [name, len(steps[0].values), median(times), max(times)]


def main() -> None:
    catalogue = Path(os.environ["CATALOGUE"])
    rows = [row_of(catalogue.name, list(configure(catalogue))) + ["", ""]]
    for path in bench.known_answers("configuration"):
        if ".dimacs" not in path.name or programs.read_dimacs(path)[0] > MOST_FEATURES:
            continue
        unnamed = re.sub(r"^c.*\n", "", unpacked(path).read_text(), flags=re.M)
        steps = list(configure(written("inputs/features.cnf", unnamed)))
        program = programs.feature_program(path)
        theirs = median(clingo_seconds(program, step) for step in steps)
        ratio = theirs / median(step.seconds for step in steps)
        rows.append(row_of(path.name.split(".")[0], steps) + [1000 * theirs, ratio])
    print(f"`values` after each of {STEPS} steps, in milliseconds\n")
    bench.print_table(["model", "shown", "median", "worst", "clingo's median", "ratio"], rows)


if __name__ == "__main__":
    main()
