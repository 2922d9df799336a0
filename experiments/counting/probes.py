"""How many measurements find a broken gate, chosen by `probe` or at random."""

import random
import re
from collections.abc import Callable
from functools import cache
from pathlib import Path
from statistics import mean
from typing import Any

import bench
from tms.common import Dialogue, require

OUT = bench.OUT / "counting"
FAULTS = 10
RELIABILITY = "0.9999"
CERTAINTY = 0.9
SECONDS = 20

FUNCTIONS: dict[str, Callable[[list[bool]], bool]] = {
    "AND": all,
    "NAND": lambda inputs: not all(inputs),
    "OR": any,
    "NOR": lambda inputs: not any(inputs),
    "XOR": lambda inputs: sum(inputs) % 2 == 1,
    "XNOR": lambda inputs: sum(inputs) % 2 == 0,
    "NOT": lambda inputs: not inputs[0],
    "BUFF": lambda inputs: inputs[0],
}


class Circuit:
    def __init__(self, path: Path) -> None:
        text = re.sub(r"#.*", "", path.read_text())
        self.inputs: list[str] = re.findall(r"INPUT\((.*)\)", text)
        self.outputs: list[str] = re.findall(r"OUTPUT\((.*)\)", text)
        self.gates = {
            wire: (FUNCTIONS[kind.upper()], inputs.replace(",", " ").split())
            for wire, kind, inputs in re.findall(r"(\S+)\s*=\s*(\w+)\((.*)\)", text)
        }

    def simulate(self, inputs: dict[str, bool], broken: str | None) -> dict[str, bool]:
        """The broken gate gives the opposite of what it should."""

        @cache
        def value(wire: str) -> bool:
            if wire in inputs:
                return inputs[wire]
            function, sources = self.gates[wire]
            return function([value(source) for source in sources]) != (wire == broken)

        return {wire: value(wire) for wire in [*self.inputs, *self.gates]}

    def visible_fault(self, chooser: random.Random) -> tuple[str, dict[str, bool]]:
        while True:
            inputs = {wire: chooser.random() < 0.5 for wire in self.inputs}
            broken = chooser.choice(list(self.gates))
            healthy, board = self.simulate(inputs, None), self.simulate(inputs, broken)
            if any(healthy[wire] != board[wire] for wire in self.outputs):
                return broken, board


def count_probes(theory: Path, circuit: Circuit, seed: int, is_guided: bool) -> int | None:
    """Until the broken gate is nearly certain to be. Nothing if the circuit does not compile."""
    chooser = random.Random(seed)
    broken, board = circuit.visible_fault(chooser)
    measured = {*circuit.inputs, *circuit.outputs}
    unknown = [wire for wire in circuit.gates if wire not in measured]
    news = [wire for wire in board if wire in measured]
    with Dialogue(theory, "--time-limit", str(SECONDS)) as dialogue:
        for probes in range(len(unknown) + 1):
            premises = " ".join(f'"{wire}"={int(board[wire])}' for wire in news)
            answer, _ = dialogue.ask(f'assume {premises}\nprobability !"ok_{broken}"')
            if answer["answer"] == "unknown":
                return None
            if float(answer["answer"]) >= CERTAINTY:
                return probes
            if is_guided:
                answer, _ = dialogue.ask("probe " + " ".join(f'"{wire}"' for wire in unknown))
                if not answer["complete"]:
                    return None
                news = [answer["probes"][0]["name"].strip('"')]
            else:
                news = [chooser.choice(unknown)]
            unknown.remove(news[0])
    require(False, f"{broken} of {theory.name} is not blamed with every wire known")
    return None


def measure(path: Path) -> dict[str, Any]:
    circuit = Circuit(path)
    command = f"csp-gen circuit --bench {path} --prob {RELIABILITY}"
    theory = bench.produce(OUT / f"{path.stem}.tms", command)
    figures: dict[str, Any] = {"gates": len(circuit.gates), "guided": [], "random": []}
    for seed in range(FAULTS):
        for key in "guided", "random":
            probes = count_probes(theory, circuit, seed, key == "guided")
            if probes is None:
                return {"gates": len(circuit.gates)}
            figures[key].append(probes)
    return figures


def main() -> None:
    rows, beyond = [], []
    for path in sorted(bench.known_answers("circuits"), key=lambda one: int(one.stem[1:])):
        figures = bench.kept(OUT / f"probes-{path.stem}.json", lambda: measure(path))
        if "guided" not in figures:
            beyond.append(path.stem)
            continue
        guided, blind = figures["guided"], figures["random"]
        rows.append([path.stem, figures["gates"], float(mean(guided)), max(guided)])
        rows[-1] += [float(mean(blind)), max(blind)]
    print(f"Measurements to find each of {FAULTS} faults\n")
    bench.print_table(["circuit", "gates", "probe: mean", "most", "random: mean", "most"], rows)
    print(f"Not done within {SECONDS} s a fault: {', '.join(beyond) or 'none'}")


if __name__ == "__main__":
    main()
