"""How long each tool takes on an input so small that starting is all of it."""

import subprocess
import time
from pathlib import Path

import bench

EXAMPLES = Path(__file__).parents[2] / "formats/examples"
RUNS = 300
COMMANDS = [
    "cadical -q lunch.cnf",
    "csp-gen queens --size 4",
    "csp-encode lunch.cnf",
    "csp-prune lunch.cnf",
    "csp-solve lunch.cnf",
    "csp-check lunch.cnf",
    "tms-query lunch.cnf -e implied",
    "abduce fault.horn",
]
SATISFIABLE = 10  # CaDiCaL's exit status


def seconds_of(command: str, answer: bytes) -> float:
    """Not by `bench.run`, whose own overhead is as large as what is measured here."""
    start = time.perf_counter()
    ended = subprocess.run(command.split(), input=answer, stdout=subprocess.DEVNULL, cwd=EXAMPLES)
    if ended.returncode not in (0, SATISFIABLE):
        raise SystemExit(f"{command} failed")
    return time.perf_counter() - start


def main() -> None:
    answer = subprocess.check_output(["csp-solve", "lunch.cnf"], cwd=EXAMPLES)
    # The programs take turns, since the machine's speed drifts.
    rounds = [[seconds_of(command, answer) for command in COMMANDS] for _ in range(RUNS)]
    means = [f"{1000 * sum(times) / RUNS:.1f} ms" for times in zip(*rounds)]
    bench.print_table([command.split()[0] for command in COMMANDS], [means])


if __name__ == "__main__":
    main()
