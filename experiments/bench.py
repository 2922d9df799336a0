"""What the experiments share: timing whole processes, keeping results and printing tables."""

import json
import os
import signal
import subprocess
import tempfile
import threading
import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

OUT = Path(__file__).parent / "out"


@dataclass(frozen=True)
class Run:
    seconds: float
    peak_megabytes: float
    output: str
    timed_out: bool

    def field(self, prefix: str) -> str | None:
        """The rest of the last output line that starts with `prefix`, such as "d fails "."""
        found = [line for line in self.output.splitlines() if line.startswith(prefix)]
        return found[-1][len(prefix) :].strip() if found else None


def run(command: Sequence[str | Path], limit: float, stdin: Path | None = None) -> Run:
    """Times a process on the wall clock, and kills it after `limit` seconds."""
    with (
        tempfile.TemporaryFile("w+") as output,
        tempfile.NamedTemporaryFile("r") as memory,
        open(stdin or os.devnull, "rb") as source,
    ):
        # A child of Python would report Python's own peak memory; a child of time(1) does not.
        wrapped = ["/usr/bin/time", "-q", "-f", "%M", "-o", memory.name, *command]
        start = time.perf_counter()
        process = subprocess.Popen(wrapped, stdin=source, stdout=output, process_group=0)
        timer = threading.Timer(limit, os.killpg, (process.pid, signal.SIGKILL))
        timer.start()
        try:
            process.wait()
        finally:
            timer.cancel()
            if process.returncode is None:
                os.killpg(process.pid, signal.SIGKILL)
        seconds = time.perf_counter() - start
        output.seek(0)
        kilobytes = int(memory.read() or 0)
        return Run(min(seconds, limit), kilobytes / 1024, output.read(), seconds >= limit)


def produce(path: Path, command: str) -> Path:
    """Writes a shell pipeline's output to `path`."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("wb") as output:
        subprocess.run(["bash", "-o", "pipefail", "-c", command], stdout=output, check=True)
    return path


def kept(path: Path, measure: Callable[[], dict[str, Any]]) -> dict[str, Any]:
    """One instance's figures, ours and the peers' together, so that a stopped run can resume."""
    if not path.exists():
        figures = measure()
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(figures))
    result: dict[str, Any] = json.loads(path.read_text())
    return result


def known_answers(folder: str) -> dict[Path, str]:
    """Each file of a folder under $DATA, with its answer from ANSWERS.tsv."""
    base = Path(os.environ["DATA"]) / folder
    rows = [line.split("\t") for line in (base / "ANSWERS.tsv").read_text().splitlines()[1:]]
    return {base / row[0]: row[1] for row in rows}


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Prints Markdown, with three significant digits for a float."""

    def cell(value: object) -> str:
        if isinstance(value, float):
            return f"{value:.3g}" if abs(value) < 1000 else f"{value:.0f}"
        return str(value)

    cells = [list(header), *([cell(value) for value in row] for row in rows)]
    widths = [max(3, *(len(row[column]) for row in cells)) for column in range(len(header))]
    cells.insert(1, ["-" * width for width in widths])
    for row in cells:
        print("| " + " | ".join(text.ljust(width) for text, width in zip(row, widths)) + " |")
    print(flush=True)


def cactus(data: Path, title: str, times: dict[str, list[float]]) -> None:
    """Plots how many instances each solver finishes within each time, beside the file `data`."""
    blocks = [
        "\n".join([f'"{solver}"', *(f"{seconds:.4f}" for seconds in sorted(solved))])
        for solver, solved in times.items()
        if solved
    ]
    data.write_text("\n\n\n".join(blocks) + "\n")
    if blocks:
        script = Path(__file__).with_name("cactus.gp")
        arguments = [str(data), str(data.with_suffix(".svg")), title, str(len(blocks))]
        subprocess.run(["gnuplot", "-c", script, *arguments], check=True)
        print(f"Plot: {data.with_suffix('.svg')}\n")
