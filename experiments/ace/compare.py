"""Writes each problem of standard input as XCSP3, for ACE and the official checker."""

import os
import re
import subprocess
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import bench

OUT = bench.OUT / "ace"
LIMIT = 20
JAVA = ["java", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"]
CHECKER = "org.xcsp.parser.callbacks.SolutionChecker"


def output_of(*command: str | Path, given: str = "") -> str:
    try:
        done = subprocess.run(command, input=given, capture_output=True, text=True, timeout=LIMIT)
    except subprocess.TimeoutExpired:
        return ""
    return done.stdout + done.stderr


def answer_of(output: str) -> str | None:
    """The optimum, or the number of solutions."""
    if re.search(r"^s UNSATISFIABLE", output, re.M):
        return "0 solutions"
    if re.search(r"^s OPTIMUM", output, re.M):
        return "optimum " + str(re.findall(r"^o (-?\d+)", output, re.M)[-1])
    count = re.search(r"^d (?:FOUND SOLUTIONS|solutions) +([\d,]+)", output, re.M)
    return count[1].replace(",", "") + " solutions" if count else None


def verdict(jar: Path, seed: str, text: str) -> str:
    problem = OUT / f"{seed}.csp"
    problem.write_text(text)
    encode = f"csp-encode --format xcsp3 --leave-out reasons {problem}"
    instance = bench.produce(OUT / f"{seed}.xml", encode)
    optimises = "<objectives>" in instance.read_text()
    counts = not re.search(r"^m(ini|axi)mize", text, re.M)
    ours = answer_of(output_of("csp-solve", *(["--count"] if counts else []), problem))
    theirs = output_of(*JAVA, "-jar", jar, instance, "-npc", *([] if optimises else ["-s=all"]))
    if answer_of(theirs) is None:
        return "ACE gives no answer"
    if answer_of(theirs) != ours:
        return "the answers differ"
    if ours == "0 solutions":
        return "agreed: insoluble"
    solved = output_of("csp-solve", "--output", "xcsp3", instance)
    solution = re.search(r"^v (.*)", solved, re.M)
    checked = output_of(*JAVA, "-cp", jar, CHECKER, instance, given=solution[1] if solution else "")
    if not re.search(r"^OK", checked, re.M):
        return "the checker rejects our solution"
    last = re.findall(r"^v .*", theirs, re.M)[-1]
    if not output_of("csp-check", instance, given=last).startswith("ok"):
        return "csp-check rejects ACE's solution"
    return "agreed: optimum" if optimises else "agreed: count"


def main() -> None:
    OUT.mkdir(parents=True, exist_ok=True)
    pieces = re.split(r"^# (\w+)\n", sys.stdin.read(), flags=re.M)
    seeds, texts = pieces[1::2], pieces[2::2]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        verdicts = list(pool.map(partial(verdict, Path(sys.argv[1])), seeds, texts))
    bench.print_table(["verdict", "problems"], sorted(Counter(verdicts).items()))
    failures = [(seed, one) for seed, one in zip(seeds, verdicts) if not one.startswith("agreed")]
    if failures:
        raise SystemExit("\n".join(f"{OUT / seed}.xml: {one}" for seed, one in failures))


if __name__ == "__main__":
    main()
