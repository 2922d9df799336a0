"""The default algorithm beside the better of Gecode and CaDiCaL on each instance."""

import sys
from dataclasses import asdict
from functools import partial
from pathlib import Path
from statistics import geometric_mean
from typing import Any

import bench
from peers.solvers import (
    OUT,
    SCALE,
    Outcome,
    Solver,
    cadical,
    cadical_optimum,
    gecode,
    generated,
    ours,
)

LIMIT = 20 * SCALE
# An XCSP3 instance that some peer finishes sooner mostly measures starting up.
TOO_EASY = 0.5 * SCALE
COUNTED = "queens counting"

GENERATED = {
    "tables": [
        "random --model rb --vars 35 --ratio 2.9 --seed 1",
        "random --vars 24 --values 8 --arity 3 --constraints 130 --tightness 0.33 --seed 1",
        "random --vars 20 --values 5 --arity 5 --constraints 50 --tightness 0.5 --seed 1",
    ],
    "crosswords": [f"crossword --words $WORDS --size {size}" for size in ("4x9", "5x7", "5x8")],
    "Latin squares": [
        "latin --size 33 --holes 400 --seed 1",
        "latin --size 35 --holes 440 --seed 1",
        "latin --size 38 --holes 530 --seed 1",
    ],
    "Golomb rulers": [f"golomb --marks {marks}" for marks in (9, 10)],
    COUNTED: [f"queens --size {size}" for size in (12, 13)],
    "colouring": [
        "coloring --vars 250 --density 0.027 --colors 4 --seed 1",
        "coloring --vars 100 --density 0.125 --colors 5 --seed 1",
        "coloring --vars 60 --density 0.5 --colors 8 --seed 1",
    ],
}


def peers_for(problem: Path, count: bool, answer: str | None) -> dict[str, Solver]:
    """CaDiCaL cannot count, and can confirm an optimum only if it is told one."""
    peers: dict[str, Solver] = {"Gecode": partial(gecode, problem, count=count)}
    if count:
        return peers
    if answer and answer.startswith("optimum="):
        peers["CaDiCaL"] = partial(cadical_optimum, problem, int(answer.removeprefix("optimum=")))
    elif answer:
        peers["CaDiCaL"] = partial(cadical, problem)
    peers["Gecode, restarts"] = partial(gecode, problem, restarts=True)
    return peers


def fastest(peers: dict[str, Solver], good_enough: float) -> tuple[str, Outcome]:
    """Raises the limit by steps, and cuts each peer off at the best time so far."""
    for limit in (TOO_EASY, LIMIT / 5, LIMIT):
        winner, best = "none", Outcome(limit, None)
        for name, solve in peers.items():
            result = solve(best.seconds)
            if result.answer:
                winner, best = name, result
            if best.answer and best.seconds < good_enough:
                break
        if best.answer:
            break
    return winner, best


def measure(source: Path | str, count: bool, known: str) -> dict[str, Any]:
    """`source` is a file with a known answer, or arguments for csp-gen."""
    problem = source if isinstance(source, Path) else generated(source)
    mine = ours(problem, LIMIT, count)
    peers = peers_for(problem, count, mine.answer or known)
    winner, best = fastest(peers, TOO_EASY if isinstance(source, Path) else 0)
    return {"ours": asdict(mine), "peer": asdict(best), "winner": winner}


def instances() -> list[tuple[str, str, dict[str, Any]]]:
    """The family, name and figures of each."""
    result = []
    for family, commands in GENERATED.items():
        for command in commands:
            path = OUT / "families" / f"{command.replace(' ', '_')}.json"
            figures = bench.kept(path, partial(measure, command, family == COUNTED, "-"))
            result.append((family, command, figures))
    for problem, known in bench.known_answers("xcsp3").items():
        path = OUT / "families" / f"{problem.name}.json"
        figures = bench.kept(path, partial(measure, problem, known.startswith("solutions="), known))
        if figures["peer"]["seconds"] > TOO_EASY:
            result.append(("XCSP3", problem.name, figures))
    return result


def main() -> None:
    rows: list[list[object]] = []
    ratios: dict[str, list[float]] = {}
    times: dict[str, list[float]] = {"csp-solve": [], "the better peer": []}
    disagreements: list[str] = []
    for family, name, figures in instances():
        mine, peer = Outcome(**figures["ours"]), Outcome(**figures["peer"])
        winner, ratio = figures["winner"], peer.seconds / mine.seconds
        ratios.setdefault(family, []).append(ratio)
        rows.append([name, mine.answer or "none", mine.seconds, winner, peer.seconds, ratio])
        for solved, result in zip(times.values(), (mine, peer)):
            if result.answer:
                solved.append(result.seconds)
        if mine.answer and peer.answer and mine.answer != peer.answer:
            disagreements.append(f"{name}: {mine.answer}, but {winner} says {peer.answer}")
    bench.print_table(["instance", "answer", "seconds", "better peer", "seconds", "ratio"], rows)
    ratios["all"] = [ratio for family in ratios.values() for ratio in family]
    summary = [[family, len(each), geometric_mean(each)] for family, each in ratios.items()]
    bench.print_table(["family", "instances", "times faster"], summary)
    print(f"A run without an answer counts as {LIMIT:g} s.\n")
    bench.cactus(OUT / "families.dat", "The default beside the better peer", times)
    if disagreements:
        sys.exit("\n".join(disagreements))


if __name__ == "__main__":
    main()
