"""Runs each solver of the challenge on one instance."""

import lzma
import re
import subprocess
import sys
from pathlib import Path
from typing import TypedDict

import bench
from challenge.instances import OUT, Instance, compiled

LIMIT = 10
# It runs as WebAssembly, which is slower than a native build and needs time to warm up.
CPSAT_LIMIT = 20
# For a process to start, and to stop once its own limit is reached.
GRACE = 10
PEER_COMPILE_LIMIT = 60


class Result(TypedDict):
    is_solved: bool
    # It is complete: the optimum, a solution where there is no objective, or that there is none.
    is_proved: bool
    objective: int | None
    seconds: float
    megabytes: float


def result(run: bench.Run, is_solved: bool, is_proved: bool, objective: str | None) -> Result:
    return {
        "is_solved": is_solved,
        "is_proved": is_proved or (is_solved and objective is None),
        "objective": int(objective) if is_solved and objective else None,
        "seconds": run.seconds,
        "megabytes": run.peak_megabytes,
    }


def no_result() -> Result:
    return result(bench.Run(LIMIT, 0, "", True), False, False, None)


def from_competition_output(run: bench.Run) -> Result:
    status = run.field("s ")
    objective = (run.field("o ") or "").partition(" ")[0] or None
    is_solved = status in ("SATISFIABLE", "OPTIMUM FOUND") or objective is not None
    return result(run, is_solved, status in ("UNSATISFIABLE", "OPTIMUM FOUND"), objective)


def from_flatzinc_output(run: bench.Run) -> Result:
    is_proved = re.search(r"^=====(UNSATISFIABLE)?=====$", run.output, re.MULTILINE) is not None
    objective = run.field("%%%mzn-stat: objective=")
    return result(run, "----------\n" in run.output, is_proved, objective)


def csp_solve(problem: Path, *options: str, limit: int = LIMIT) -> bench.Run:
    """Stops the benchmark if the problem is refused."""
    run = bench.run(["csp-solve", "--time-limit", str(limit), *options, problem], limit + GRACE)
    if not run.output or re.search("^(s UNSUPPORTED|=====ERROR)", run.output, re.MULTILINE):
        raise SystemExit(f"{problem}: csp-solve gave no answer")
    return run


def ours(instance: Instance, flatzinc: Path, direction: int) -> Result:
    run = csp_solve(flatzinc, "--output", "flatzinc", "--stats")
    found = from_flatzinc_output(run)
    if found["is_solved"]:
        confirm(instance, flatzinc, run.output, direction, found["objective"] or 0)
    return found


def accepts(instance: Instance, solution: Path, direction: int, objective: int) -> bool:
    """Gecode fills in whatever the model keeps local, and must reach the same objective."""
    options = ["--solver", "gecode", "-G", "std", "--output-mode", "dzn", "--output-objective"]
    # A variable that the model or its data defines is printed too, and must then agree.
    options += ["--allow-multiple-assignments", "--time-limit", "120000"]
    command = ["minizinc", *options, *map(str, instance.files), str(solution)]
    output = subprocess.run(command, capture_output=True, text=True).stdout
    reached = re.findall(r"^_objective = (-?\d+);", output, re.MULTILINE)
    return "----------" in output and (not direction or int(reached[-1]) == objective)


def confirm(instance: Instance, flatzinc: Path, output: str, direction: int, objective: int) -> None:
    """Feeds the solution back to MiniZinc as data."""
    command = ["minizinc", "--ozn-file", str(flatzinc.with_suffix(".ozn"))]
    printed = subprocess.run(command, input=output, capture_output=True, text=True, check=True)
    solution = re.sub(r"_objective = .*\n", "", printed.stdout.partition("----------")[0])
    data = flatzinc.with_suffix(".dzn")
    data.write_text(solution)
    if accepts(instance, data, direction, objective):
        return
    # Data changes a model that declares one variable by the bounds of another. Constraints do not.
    equations = flatzinc.with_suffix(".mzn")
    equations.write_text(re.sub(r"^(\w+ =)", r"constraint \1", solution, flags=re.MULTILINE))
    if not accepts(instance, equations, direction, objective):
        raise SystemExit(f"{data}: MiniZinc does not accept this solution")
    print(f"{instance.name}: accepted as constraints, not as data", file=sys.stderr)


def chuffed(program: Path, instance: Instance) -> Result:
    """`program` is an installed fzn-chuffed, whose library is under the same prefix."""
    solver = program.parent.parent / "share/minizinc/solvers/chuffed.msc"
    flatzinc = compiled(instance, solver, PEER_COMPILE_LIMIT)
    if not flatzinc:
        return no_result()
    run = bench.run([program, "-f", "-s", "-t", str(1000 * LIMIT), flatzinc], LIMIT + GRACE)
    flatzinc.unlink()
    return from_flatzinc_output(run)


def cpsat(runner: Path, instance: Instance) -> Result:
    flatzinc = compiled(instance, runner.with_name("cpsat.msc"), PEER_COMPILE_LIMIT)
    if not flatzinc:
        return no_result()
    run = bench.run([runner, flatzinc, str(CPSAT_LIMIT)], CPSAT_LIMIT + 3 * GRACE)
    flatzinc.unlink()
    found = from_competition_output(run)
    found["seconds"] = float(run.field("d seconds ") or CPSAT_LIMIT)
    return found


def ace(jar: Path, problem: Path) -> Result:
    plain = OUT / "xcsp3" / problem.stem
    plain.parent.mkdir(parents=True, exist_ok=True)
    plain.write_bytes(lzma.decompress(problem.read_bytes()))
    run = bench.run(["java", "-jar", jar, plain, f"-t={LIMIT}s", "-npc"], LIMIT + GRACE)
    plain.unlink()
    return from_competition_output(run)
