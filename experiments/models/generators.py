"""Everyday optimisation models with random data, stated plainly in the text format."""

import math
import random
from collections.abc import Iterable, Iterator


class Draw:
    """Of Python's distributions, only random() is promised to stay the same."""

    def __init__(self, seed: int) -> None:
        self.fraction = random.Random(seed).random

    def between(self, low: int, high: int) -> int:
        return low + int(self.fraction() * (high - low + 1))

    def several(self, count: int, low: int, high: int) -> list[int]:
        return [self.between(low, high) for _ in range(count)]


def names(stem: str, count: int) -> list[str]:
    return [f"{stem}_{index}" for index in range(count)]


def declared(variables: Iterable[str], high: int) -> str:
    return f"var {' '.join(variables)} in 0..{high}"


def weighted(weights: Iterable[int], terms: Iterable[str]) -> str:
    return " + ".join(f"{weight}*{term}" for weight, term in zip(weights, terms))


def listed(items: Iterable[object]) -> str:
    return f"[{', '.join(map(str, items))}]"


def knapsack(draw: Draw, items: int, limits: int, copies: int = 1) -> Iterator[str]:
    taken = names("x", items)
    yield declared(taken, copies)
    for _ in range(limits):
        weights = draw.several(items, 10, 99)
        yield f"con {weighted(weights, taken)} <= {sum(weights) * min(copies, 10) // 2}"
    yield f"maximize {weighted(draw.several(items, 10, 99), taken)}"


def depots(draw: Draw, sites: int, customers: int) -> Iterator[str]:
    """Which sites to open, and how much each sends to each customer."""
    is_open = names("open", sites)
    sent = [names(f"sent{site}", customers) for site in range(sites)]
    flows = [flow for row in sent for flow in row]
    yield from (declared(is_open, 1), declared(flows, 35))
    for received in zip(*sent):
        yield f"con {' + '.join(received)} = {draw.between(5, 35)}"
    for site, row in zip(is_open, sent):
        yield f"con {' + '.join(row)} - {draw.between(80, 200)}*{site} <= 0"
    costs = draw.several(sites, 300, 700) + draw.several(len(flows), 1, 20)
    yield f"minimize {weighted(costs, is_open + flows)}"


def assignment(draw: Draw, agents: int, jobs: int) -> Iterator[str]:
    """Each job goes to one agent, whose time is limited."""
    does = [names(f"does{agent}", jobs) for agent in range(agents)]
    choices = [choice for row in does for choice in row]
    yield declared(choices, 1)
    yield from (f"con {' + '.join(column)} = 1" for column in zip(*does))
    for row in does:
        hours = draw.several(jobs, 5, 25)
        yield f"con {weighted(hours, row)} <= {4 * sum(hours) // (5 * agents)}"
    yield f"minimize {weighted(draw.several(len(choices), 10, 50), choices)}"


def lot_sizes(draw: Draw, weeks: int) -> Iterator[str]:
    """Setting up to make a lot costs, and so does keeping stock."""
    made, stock, set_up = names("made", weeks), names("stock", weeks), names("set_up", weeks)
    yield from (declared(made, 300), declared(stock, 1000), declared(set_up, 1))
    for week in range(weeks):
        carried = f" + {stock[week - 1]}" if week > 0 else ""
        yield f"con {made[week]} - {stock[week]}{carried} = {draw.between(20, 120)}"
        yield f"con {made[week]} - 300*{set_up[week]} <= 0"
    costs = draw.several(weeks, 200, 400) + draw.several(weeks, 1, 3)
    yield f"minimize {weighted(costs, set_up + stock)}"


def job_shop(draw: Draw, jobs: int, machines: int) -> Iterator[str]:
    starts = [names(f"start{job}", machines) for job in range(jobs)]
    lengths = [draw.several(machines, 1, 99) for _ in range(jobs)]
    horizon = sum(length for times in lengths for length in times)
    yield declared(["end", *(start for row in starts for start in row)], horizon)
    for row, times in zip(starts, lengths):
        route = sorted(range(machines), key=lambda _: draw.fraction())
        for machine, following in zip(route, [*(row[later] for later in route[1:]), "end"]):
            yield f"con {row[machine]} + {times[machine]} <= {following}"
    for column, durations in zip(zip(*starts), zip(*lengths)):
        yield f"con cumulative({listed(column)}, {listed(durations)}, {listed([1] * jobs)}, 1)"
    yield "minimize end"


def tour(draw: Draw, towns: int) -> Iterator[str]:
    places = [draw.several(2, 0, 999) for _ in range(towns)]
    after = names("after", towns)
    yield declared(after, towns - 1)
    yield f"con circuit({listed(after)})"
    yield from (f"con {successor} != {town}" for town, successor in enumerate(after))
    distances = [listed(round(math.dist(here, there)) for there in places) for here in places]
    yield "minimize " + " + ".join(f"element({row}, {to})" for row, to in zip(distances, after))


def bin_packing(draw: Draw, items: int) -> Iterator[str]:
    sizes = draw.several(items, 20, 60)
    bin_of = names("bin", items)
    bins = sum(sizes) // 100 + 3
    yield declared(bin_of, bins - 1)
    for number in range(bins):
        yield f"con {weighted(sizes, (f'({place} = {number})' for place in bin_of))} <= 100"
    yield f"minimize max({listed(bin_of)})"
