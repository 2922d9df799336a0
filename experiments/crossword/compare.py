"""Table 1 of Stergiou and Walsh on our own grids: dead ends and time of each encoding."""

import os
import shlex
import statistics
import subprocess
from functools import partial
from pathlib import Path
from typing import Any

import bench
from crossword.grids import american_grid

OUT = bench.OUT / "crossword"
LIMIT = float(os.environ.get("LIMIT", "5"))
ENCODINGS = ["non-binary", "hidden", "dual", "double"]


def rectangle(height: int, width: int) -> str:
    return ("." * width + "\n") * height


GRIDS = {
    "4x4": rectangle(4, 4),
    "5x5": rectangle(5, 5),
    "5x6": rectangle(5, 6),
    "4x9": rectangle(4, 9),
    "9x9": american_grid(9, 6, 1),
    "11x11": american_grid(11, 7, 1),
    "13x13": american_grid(13, 7, 1),
    "15x15a": american_grid(15, 7, 1),
    "15x15b": american_grid(15, 8, 2),
    "15x15c": american_grid(15, 9, 3),
}
# A static order gives non-binary and hidden the same tree, but thrashes on the larger grids.
ORDERS = {"dom-wdeg": list(GRIDS), "lex": ["4x4", "5x5", "5x6", "4x9", "9x9"]}


def problem_file(grid: str, encoding: str) -> Path:
    path = OUT / f"{grid}-{encoding}.csp"
    if encoding != "non-binary":
        original = shlex.quote(str(problem_file(grid, "non-binary")))
        return bench.produce(path, f"csp-encode --to {encoding} {original}")
    words = shlex.quote(os.environ["WORDS"])
    return bench.produce(
        path, f"printf %s {shlex.quote(GRIDS[grid])} | csp-gen crossword --words {words} --grid -"
    )


def solve(grid: str, order: str, encoding: str) -> dict[str, Any]:
    command: list[str | Path] = ["csp-solve", "--algorithm", "mac", "--order", order, "--stats"]
    run = bench.run([*command, "--time-limit", str(LIMIT), problem_file(grid, encoding)], 2 * LIMIT)
    status = run.field("s ") or "UNKNOWN"
    if status == "SATISFIABLE":
        check: list[str | Path] = ["csp-check", OUT / f"{grid}-non-binary.csp"]
        subprocess.run(check, input=run.output, text=True, stdout=subprocess.DEVNULL, check=True)
    return {"status": status, "fails": run.field("d dead-ends "), "seconds": run.seconds}


def measure(grid: str, order: str) -> dict[str, Any]:
    results = {encoding: solve(grid, order, encoding) for encoding in ENCODINGS}
    if len({result["status"] for result in results.values()} - {"UNKNOWN"}) > 1:
        raise RuntimeError(f"the encodings disagree on {grid}")
    return results


def cell(result: dict[str, Any]) -> str:
    if result["status"] == "UNKNOWN":
        return f"over {result['seconds']:.0f} s"
    return f"{result['fails']} in {result['seconds']:.2f} s"


def main() -> None:
    for order, grids in ORDERS.items():
        rows: list[list[object]] = []
        ratios: list[float] = []
        for grid in grids:
            results = bench.kept(OUT / f"{grid}-{order}.json", partial(measure, grid, order))
            plain, hidden = results["non-binary"], results["hidden"]
            is_known = "UNKNOWN" not in (plain["status"], hidden["status"])
            if is_known:
                ratios.append(hidden["seconds"] / plain["seconds"])
            cells = [cell(results[encoding]) for encoding in ENCODINGS]
            rows.append([grid, plain["status"].lower(), *cells, ratios[-1] if is_known else "-"])
        print(f"Dead ends and seconds with --order {order}:\n")
        bench.print_table(["Grid", "Answer", *ENCODINGS, "hidden / non-binary"], rows)
        if ratios:
            print(
                f"Time of hidden over non-binary, on {len(ratios)} of {len(grids)} grids: "
                f"geometric mean {statistics.geometric_mean(ratios):.2f}, worst {max(ratios):.2f}\n"
            )


if __name__ == "__main__":
    main()
