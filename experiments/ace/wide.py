"""Prints problems whose constraints are too wide for tables, each after a line `# NAME`."""

import random
import sys

NAMES = "abc"


def number(chooser: random.Random, depth: int) -> str:
    if depth == 0:
        leaves: list[str] = [*NAMES, *NAMES, str(chooser.randint(2, 7)), "(-3)"]
        return chooser.choice(leaves)
    left, right = number(chooser, depth - 1), number(chooser, chooser.randrange(depth))
    return chooser.choice(
        [
            *(f"({left} {sign} {right})" for sign in "+-*//%%"),
            f"pow({chooser.choice(NAMES)}, {chooser.choice(['e', 'e', '2'])})",
            f"abs({left})",
            f"{chooser.choice(['min', 'max'])}({left}, {right})",
            f"if({left} < {right}, {chooser.choice(NAMES)}, {left})",
        ]
    )


def rows(chooser: random.Random, count: int, *cells: str) -> str:
    return ", ".join(" ".join(map(chooser.choice, cells)) for _ in range(count))


def constraint(chooser: random.Random) -> str:
    kind = chooser.random()
    if kind < 0.15:
        return f"(a, b, c) notin {{{rows(chooser, 5, '**123', '*123', '**123')}}}"
    if kind < 0.3:
        return f"regular([a, b, c, a], {{{rows(chooser, 14, '012', '123', '012')}}}, 0, [1, 2])"
    sign = chooser.choice(["=", "=", "!=", "<", ">="])
    return f"{number(chooser, chooser.randint(1, 2))} {sign} {number(chooser, chooser.randrange(2))}"


def problem(chooser: random.Random) -> str:
    lines = [f"var {name} in {chooser.choice([-35, -35, -35, 0, 1])}..35" for name in NAMES]
    lines += ["var e in -1..2", "con a + b + c + e = 9", f"con {constraint(chooser)}"]
    if chooser.random() < 0.25:
        lines.append(f"minimize {number(chooser, 1)} + a")
    return "\n".join(lines)


if __name__ == "__main__":
    for seed in range(int(sys.argv[1])):
        print(f"# wide{seed}\n{problem(random.Random(seed))}")
