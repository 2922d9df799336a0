"""What the truth maintenance experiments share."""

import json
import lzma
import re
import subprocess
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import bench

OUT = bench.OUT / "tms"


def written(name: str, text: str) -> Path:
    path = OUT / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)
    return path


def unpacked(path: Path) -> Path:
    """So that neither side is timed on decompression."""
    if path.suffix != ".xz":
        return path
    return written(f"inputs/{path.stem}", lzma.decompress(path.read_bytes()).decode())


def best_run(command: Sequence[str | Path], limit: float, stdin: Path | None = None) -> bench.Run:
    """The fastest of up to five runs, which stop once they have taken half a second."""
    runs = [bench.run(command, limit, stdin)]
    while len(runs) < 5 and sum(run.seconds for run in runs) < 0.5:
        runs.append(bench.run(command, limit, stdin))
    return min(runs, key=lambda run: run.seconds)


@dataclass(frozen=True)
class Conversation:
    answers: list[str]
    times: list[float]
    peak_megabytes: float
    errors: str


def converse(theory: Path, engine: str, script: list[str]) -> Conversation:
    """Runs commands, and notes how long after the start each line of answer comes."""
    commands = written("inputs/script", "\n".join(script) + "\n")
    memory = OUT / "inputs" / "memory"
    command = ["/usr/bin/time", "-q", "-f", "%M", "-o", str(memory), "tms-query", str(theory)]
    with commands.open() as source:
        start = time.perf_counter()
        with subprocess.Popen(
            [*command, "--engine", engine, "--time-limit", "60"],
            stdin=source,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
        ) as process:
            assert process.stdout and process.stderr
            lines = [(line.strip(), time.perf_counter() - start) for line in process.stdout]
            errors = process.stderr.read()
    megabytes = int(memory.read_text()) / 1024
    return Conversation([line for line, _ in lines], [at for _, at in lines], megabytes, errors)


class Dialogue:
    """A running tms-query, which is asked one question at a time over pipes."""

    def __init__(self, theory: Path, *options: str) -> None:
        command = ["tms-query", "--json", *options, str(theory)]
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)

    def __enter__(self) -> "Dialogue":
        return self

    def __exit__(self, *_: object) -> None:
        self.process.kill()
        self.process.wait()

    def ask(self, commands: str) -> tuple[Any, float]:
        """Only the last command is a question. Returns its answer, and the seconds that it took."""
        assert self.process.stdin and self.process.stdout
        start = time.perf_counter()
        self.process.stdin.write(f"{commands}\n".encode())
        self.process.stdin.flush()
        answer = self.process.stdout.readline()
        seconds = time.perf_counter() - start
        return json.loads(answer), seconds


def sets_of(output: str) -> list[frozenset[str]]:
    return [frozenset(members.split()) for members in re.findall(r"^\{(.*)\}$", output, re.M)]


def figures_of(answer: str) -> dict[str, int]:
    """The numbers of an answer such as "size=2; diagnoses=3"."""
    return {name: int(number) for name, number in re.findall(r"(\w+)=(\d+)", answer)}


def require(condition: bool, what: str) -> None:
    if not condition:
        raise SystemExit(f"wrong answer: {what}")
