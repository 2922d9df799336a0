"""Every XCSP3 and CNF instance gets its known answer, and how soon."""

import subprocess
import sys
from dataclasses import asdict
from pathlib import Path

import bench
from peers.solvers import OUT, SCALE, Outcome, ours

LIMIT = 60 * SCALE
SOON = 2 * SCALE
# A file that breaks its format has to be refused instead.
MALFORMED = {"dubois100.cnf"}


def measure(problem: Path, known: str) -> Outcome:
    def once() -> Outcome:
        if problem.name not in MALFORMED:
            return ours(problem, LIMIT, count=known.startswith("solutions="))
        status = subprocess.run(["csp-solve", problem], capture_output=True).returncode
        return Outcome(0, "refused" if status == 2 else "accepted")

    return Outcome(**bench.kept(OUT / "answers" / f"{problem.name}.json", lambda: asdict(once())))


def is_wrong(problem: Path, known: str, answer: str | None) -> bool:
    if problem.name in MALFORMED:
        return answer != "refused"
    return answer is not None and known not in ("-", answer)


def main() -> None:
    summary: list[list[object]] = []
    notable: list[list[object]] = []
    times: dict[str, list[float]] = {}
    any_wrong = False
    for folder in ("xcsp3", "cnf"):
        answers = bench.known_answers(folder)
        wrong = 0
        times[folder] = []
        for problem, known in answers.items():
            result = measure(problem, known)
            failed = is_wrong(problem, known, result.answer)
            wrong += failed
            if result.answer and not failed:
                times[folder].append(result.seconds)
            if failed or result.seconds > SOON:
                notable.append([problem.name, known, result.answer or "none", result.seconds])
        soon = sum(seconds <= SOON for seconds in times[folder])
        summary.append([folder, len(answers), len(times[folder]), soon, wrong])
        any_wrong |= wrong > 0
    bench.print_table(["slow or wrong", "known", "ours", "seconds"], notable)
    header = ["folder", "files", f"right in {LIMIT:g} s", f"in {SOON:g} s", "wrong"]
    bench.print_table(header, summary)
    bench.cactus(OUT / "answers.dat", "Known answers", times)
    if any_wrong:
        sys.exit("some answers are wrong")


if __name__ == "__main__":
    main()
