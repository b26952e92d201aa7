"""Whole algebras beside Singular's ainvar and Macaulay2's InvariantRing."""

import re
from collections.abc import Callable, Sequence
from pathlib import Path

import report
from jobs import Algebra
from tools import BENCHES, BenchError, Command, install, measure, measure_within, version

# The orders of the forms. Each series grows harder, so a peer leaves it at its first timeout.
# `ainvar` is much faster with the smaller form first.
FORMS = [[2], [3], [4], [5], [6], [8], [7]]
SUMS = [[2, 2], [2, 3], [2, 4], [4, 4], [3, 4], [2, 6], [4, 6]]

Peer = Callable[[Sequence[int], bool], Command | None]


def singular(orders: Sequence[int], invariants: bool) -> Command | None:
    if invariants:
        return None
    declaration = f"intvec orders = {','.join(map(str, orders))};"
    return ["Singular", "--quiet", "--no-rc", "--no-tty", "-c", declaration, BENCHES / "algebras/ainvar.sing"]


def macaulay2(orders: Sequence[int], invariants: bool) -> Command:
    # The covariants of V are the invariants of V + S1.
    forms = orders if invariants else [*orders, 1]
    return ["M2", "--script", BENCHES / "algebras/invariantring.m2", *map(str, forms)]


def race(command: Command, runs: int, limit: float) -> str | None:
    run = measure_within(command, runs, limit)
    if run is None:
        return None
    # Singular reports errors on standard output and exits with 0.
    count = re.search(r"^generators (\d+)$", run.output, re.MULTILINE)
    if count is None or re.search(r"^\s*\? ", run.output, re.MULTILINE):
        raise BenchError(f"{command[0]} found no generators:\n{run.output[-2000:]}")
    return f"{report.duration(run.seconds)} ({count[1]})"


def table(scratch: Path, runs: int, limit: float) -> None:
    install("singular", "macaulay2")
    peers: dict[str, Peer] = {
        f"Singular {version('singular')} `ainvar`": singular,
        f"Macaulay2 {version('macaulay2')} `InvariantRing`": macaulay2,
    }
    report.section(
        "Whole algebras",
        "Wall time of the whole process, over Q, with the number of generators in brackets. `ainvar` computes "
        "covariants only, and its set need not be minimal. The peers give polynomials and gordan gives transvectants.",
    )
    report.header("algebra", "`gordan prove`", *peers)
    for series, invariants in [(FORMS, False), (SUMS, False), (FORMS, True)]:
        stopped: set[str] = set()
        for orders in series:
            algebra = Algebra("+".join(f"S{order}" for order in orders), invariants)
            ours = measure(algebra.prove(scratch / "proof.gcert"), runs)
            cells = [f"{report.duration(ours.seconds)} ({ours.json()['count']})"]
            for name, peer in peers.items():
                command = peer(orders, invariants)
                if command is None or name in stopped:
                    cells.append("not run")
                elif result := race(command, runs, limit):
                    cells.append(result)
                else:
                    cells.append(report.over(limit))
                    stopped.add(name)
            report.row(algebra, *cells)
