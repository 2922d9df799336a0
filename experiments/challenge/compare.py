"""csp-solve beside Chuffed and CP-SAT on MiniZinc models, and beside ACE on PyCSP3 models."""

import fnmatch
import lzma
import os
import shutil
import sys
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from statistics import geometric_mean
from typing import cast

import bench
from challenge import solvers
from challenge.instances import OUT, Instance, all_instances, compiled, direction_of, has_floats
from challenge.solvers import Result

OURS = "csp-solve"
COMPILE_LIMIT = 10
# Below this, a time is mostly start-up.
SHORTEST = 0.05


@dataclass(frozen=True)
class Row:
    name: str
    direction: int
    results: dict[str, Result]

    def rank(self, solver: str) -> tuple[bool, int]:
        """Of the answer alone, proved or not; the lower is the better."""
        found = self.results[solver]
        is_answered = found["is_solved"] or found["is_proved"]
        return not is_answered, self.direction * (found["objective"] or 0)

    def has_disagreement(self) -> bool:
        return any(
            not self.results[prover]["is_solved"] or self.rank(finder) < self.rank(prover)
            for prover, proof in self.results.items()
            for finder, found in self.results.items()
            if proof["is_proved"] and found["is_solved"]
        )


def path_of(variable: str) -> Path | None:
    return Path(os.environ[variable]).absolute() if os.environ.get(variable) else None


def is_wanted(name: str) -> bool:
    return any(fnmatch.fnmatch(name, word) for word in (os.environ.get("ONLY") or "*").split())


def kept(solver: str, name: str, measure: Callable[[], Result]) -> Result:
    return cast(Result, bench.kept(OUT / solver / f"{name}.json", lambda: dict(measure())))


def minizinc_peers(instance: Instance) -> dict[str, Result]:
    name, results = instance.name, {}
    if program := path_of("CHUFFED"):
        results["Chuffed"] = kept("chuffed", name, partial(solvers.chuffed, program, instance))
    if runner := path_of("CPSAT"):
        results["CP-SAT"] = kept("cpsat", name, partial(solvers.cpsat, runner, instance))
    return results


def minizinc_row(instance: Instance) -> Row | None:
    binaries = Path(shutil.which("fzn-nogood") or sys.exit("fzn-nogood is not built")).parent
    solver = binaries.parent / "share/minizinc/solvers/nogood.msc"
    flatzinc = compiled(instance, solver, COMPILE_LIMIT)
    text = flatzinc.read_text() if flatzinc else ""
    if not flatzinc or has_floats(text):
        print(f"{instance.name}: {'has floats' if flatzinc else 'not compiled'}", file=sys.stderr)
        return None
    direction = direction_of(text)
    ours = kept(OURS, instance.name, partial(solvers.ours, instance, flatzinc, direction))
    return Row(instance.name, direction, {OURS: ours} | minizinc_peers(instance))


def pycsp3_row(problem: Path, answer: str) -> Row:
    name = problem.name.partition(".")[0]
    text = lzma.decompress(problem.read_bytes())
    direction = 1 if b"<minimize" in text else -1 if b"<maximize" in text else 0
    ours = kept(OURS, name, lambda: solvers.from_competition_output(solvers.csp_solve(problem)))
    results = {OURS: ours}
    if jar := path_of("ACE"):
        results["ACE"] = kept("ace", name, partial(solvers.ace, jar, problem))
    kind, _, value = answer.partition("=")
    nothing = bench.Run(0, 0, "", False)
    is_solved = kind in ("sat", "best", "optimum")
    known = solvers.result(nothing, is_solved, kind in ("optimum", "unsat"), value or None)
    if Row(name, direction, {OURS: ours, "known": known}).has_disagreement():
        sys.exit(f"{problem}: csp-solve contradicts the known answer, {answer}")
    return Row(name, direction, results)


def cell(found: Result) -> str:
    if found["objective"] is not None:
        answer = str(found["objective"])
    else:
        answer = "sat" if found["is_solved"] else "unsat" if found["is_proved"] else "-"
    return f"{answer} ({found['seconds']:.2f} s)" if found["is_proved"] else answer


def summary(rows: list[Row], solver: str) -> list[object]:
    results = [row.results[solver] for row in rows]
    ratios = [
        max(found["seconds"], SHORTEST) / max(row.results[OURS]["seconds"], SHORTEST)
        for row, found in zip(rows, results)
        if found["is_proved"] and row.results[OURS]["is_proved"]
    ]
    against: list[object] = [
        sum(row.rank(OURS) < row.rank(solver) for row in rows),
        sum(row.rank(OURS) > row.rank(solver) for row in rows),
        geometric_mean(ratios) if ratios else "",
    ]
    return [
        solver,
        sum(found["is_proved"] for found in results),
        sum(row.rank(solver)[0] for row in rows),
        *("" if solver == OURS else figure for figure in against),
        max(found["megabytes"] for found in results),
    ]


def report(title: str, rows: list[Row]) -> None:
    if not rows:
        return
    names = list(rows[0].results)
    print(f"{title}: {len(rows)} instances. A time marks a proof.\n")
    bench.print_table(
        ["instance", *names], ([row.name, *map(cell, row.results.values())] for row in rows)
    )
    header = ["proved", "no answer", "ours better", "ours worse", "its time / ours", "most MB"]
    bench.print_table(["solver", *header], (summary(rows, name) for name in names))
    if len(names) > 2:
        pairs = [(row.rank(OURS), min(map(row.rank, names[1:]))) for row in rows]
        wins, losses = sum(a < b for a, b in pairs), sum(a > b for a, b in pairs)
        print(f"Against the better peer, our answer is better on {wins} and worse on {losses}.\n")
    times = {
        name: [row.results[name]["seconds"] for row in rows if row.results[name]["is_proved"]]
        for name in names
    }
    bench.cactus(OUT / f"{title.lower()}.dat", f"{title} models proved", times)


def main() -> None:
    suite = path_of("MODELS") or sys.exit("MODELS= must name a copy of minizinc-benchmarks")
    instances = [instance for instance in all_instances(suite) if is_wanted(instance.name)]
    known = bench.known_answers("pycsp3")
    problems = [problem for problem in known if is_wanted(problem.name.partition(".")[0])]
    if not instances and not problems:
        sys.exit("no instance has such a name")
    pool = ThreadPoolExecutor(int(os.environ.get("JOBS") or 1))
    try:
        minizinc = [row for row in pool.map(minizinc_row, instances) if row]
        pycsp3 = list(pool.map(pycsp3_row, problems, map(known.__getitem__, problems)))
    finally:
        pool.shutdown(cancel_futures=True)
    report("MiniZinc", minizinc)
    report("PyCSP3", pycsp3)
    if disputed := [row.name for row in minizinc + pycsp3 if row.has_disagreement()]:
        sys.exit(f"The solvers disagree on {', '.join(disputed)}")


if __name__ == "__main__":
    main()
