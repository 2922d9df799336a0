"""Runs csp-solve and its peers on one problem. Answers are worded as in ANSWERS.tsv."""

import os
import re
import subprocess
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

import bench

SCALE = float(os.environ.get("SCALE", "1"))
OUT = bench.OUT / "peers" / f"scale-{SCALE:g}"
RESTARTS = ("-restart", "luby", "-restart-scale", "100", "-nogoods")
# In the text format; it may run on over indented lines.
OBJECTIVE = re.compile(r"^(minimize|maximize) (.*(?:\n[ )].*)*)\n", re.MULTILINE)


@dataclass(frozen=True)
class Outcome:
    """No answer means that the solver ran out of time or gave up; `seconds` is then the limit."""

    seconds: float
    answer: str | None


Solver = Callable[[float], Outcome]


def outcome(run: bench.Run, limit: float, answer: str | None) -> Outcome:
    return Outcome(run.seconds, answer) if answer and not run.timed_out else Outcome(limit, None)


def ours(problem: Path, limit: float, count: bool = False, options: Sequence[str] = ()) -> Outcome:
    run = bench.run(["csp-solve", *(["--count"] if count else []), *options, problem], limit)
    answers = {
        "UNSATISFIABLE": "unsat",
        "SATISFIABLE": f"solutions={run.field('d solutions ')}" if count else "sat",
        "OPTIMUM FOUND": f"optimum={run.field('o ')}",
    }
    return outcome(run, limit, answers.get(run.field("s ") or ""))


def translated(problem: Path, form: str) -> Path | None:
    """The problem in another format, made once and untimed; None if csp-encode refuses."""
    path = OUT / "inputs" / f"{problem.name}.{form}"
    if not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        command = ["csp-encode", "--format", form, "--leave-out", "reasons", str(problem)]
        done = subprocess.run(command, capture_output=True)
        path.write_bytes(done.stdout if done.returncode == 0 else b"")
    return path if path.stat().st_size > 0 else None


def gecode(problem: Path, limit: float, count: bool = False, restarts: bool = False) -> Outcome:
    model = translated(problem, "flatzinc")
    if not model:
        return Outcome(limit, None)
    text = model.read_text()
    goal = re.search(r"^solve .*(?:minimize|maximize) (\w+);$", text, re.MULTILINE)
    if count:
        # A count prints no solutions, so neither does Gecode.
        model = model.with_suffix(".quiet")
        model.write_text(re.sub(r"\s*::\s*output_var", "", text))
    options = ["-a"] if count else RESTARTS if restarts else []
    run = bench.run(["fzn-gecode", *options, model], limit)
    found = run.output.count("----------\n")
    answer = None
    if "=====UNSATISFIABLE=====" in run.output:
        answer = "unsat"
    elif not goal and not count:
        answer = "sat" if found else None
    elif "==========" in run.output and goal:
        answer = f"optimum={(run.field(f'{goal[1]} = ') or '').rstrip(';')}"
    elif "==========" in run.output:
        answer = f"solutions={found}"
    return outcome(run, limit, answer)


def cadical(problem: Path, limit: float) -> Outcome:
    clauses = translated(problem, "dimacs")
    if not clauses:
        return Outcome(limit, None)
    run = bench.run(["cadical", "-q", "-n", clauses], limit)
    answers = {"SATISFIABLE": "sat", "UNSATISFIABLE": "unsat"}
    return outcome(run, limit, answers.get(run.field("s ") or ""))


def optimum_by_decisions(beat: Solver, reach: Solver, optimum: int, limit: float) -> Outcome:
    """A peer that is told the optimum need only show that it cannot be beaten, and reach it."""
    first = beat(limit)
    if first.answer != "unsat":
        return Outcome(first.seconds, first.answer and f"better than {optimum}")
    second = reach(limit - first.seconds)
    answer = f"optimum={optimum}" if second.answer == "sat" else second.answer
    return Outcome(first.seconds + second.seconds, answer)


def cadical_optimum(problem: Path, optimum: int, limit: float) -> Outcome:
    text = translated(problem, "csp")
    if not text:
        return Outcome(limit, None)

    def bounded(source: Path, strict: bool) -> Solver:
        def bound(goal: re.Match[str]) -> str:
            sign = ("<" if goal[1] == "minimize" else ">") + ("" if strict else "=")
            return f"con ({goal[2]}) {sign} {optimum}\n"

        path = source.with_suffix(f".{'beat' if strict else 'reach'}{optimum}")
        path.write_text(OBJECTIVE.sub(bound, source.read_text()))
        return lambda seconds: cadical(path, seconds)

    return optimum_by_decisions(bounded(text, True), bounded(text, False), optimum, limit)


def generated(arguments: str) -> Path:
    """The output of csp-gen, whose arguments may use $DATA and $WORDS."""
    name = re.sub(r"\W+", "-", arguments).strip("-")
    return bench.produce(OUT / "inputs" / f"{name}.csp", f"csp-gen {arguments} 2>/dev/null")
