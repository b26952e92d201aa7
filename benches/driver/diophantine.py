"""Gordan's Diophantine systems beside Normaliz."""

import re
from collections.abc import Sequence
from pathlib import Path

import report
from jobs import Algebra
from tools import CORES, BenchError, install, measure, measure_within, program, version

SYSTEMS = [("S3", "S4", False), ("S6", "S4", False), ("S8", "S4+S4", True)]


def positive_orders(space: str, scratch: Path) -> list[int]:
    """The order of each generator that is no invariant."""
    cells = measure(Algebra(space).prove(scratch / "side.gcert"), 1).json()["cells"]
    return sorted(cell["order"] for cell in cells for _ in range(cell["count"]) if cell["order"] > 0)


def normaliz_input(left: Sequence[int], right: Sequence[int], invariants: bool) -> str:
    """The unknowns are the exponents and, for covariants, the leftover orders u and v and the index r."""
    if invariants:
        equations = [[*left, *(-order for order in right)]]
    else:
        equations = [[*left, *[0] * len(right), -1, 0, -1], [*[0] * len(left), *right, 0, -1, -1]]
    rows = "".join(" ".join(map(str, equation)) + "\n" for equation in equations)
    return f"amb_space {len(equations[0])}\nequations {len(equations)}\n{rows}"


def normaliz(system: str, scratch: Path, runs: int, limit: float) -> tuple[float, int] | None:
    """The seconds of the faster of the dual and the primal algorithm, and the size of the Hilbert basis."""
    project = scratch / "system"
    project.with_suffix(".in").write_text(system)
    best = None
    for algorithm in (["--DualMode"], ["--HilbertBasis", "--PrimalMode"]):
        command = ["normaliz", *algorithm, f"-x={len(CORES)}", str(project)]
        run = measure_within(command, runs, best[0] if best else limit)
        if run:
            with project.with_suffix(".out").open() as result:
                count = re.search(r"(\d+) Hilbert basis elements", result.read(1000))
            if count is None:
                raise BenchError("Normaliz wrote no Hilbert basis")
            found = (run.seconds, int(count[1]))
            best = min(best or found, found)
    return best


def table(scratch: Path, runs: int, limit: float) -> None:
    install("normaliz-bin")
    report.section(
        "Diophantine systems",
        f"Wall time of the whole process on {len(CORES)} cores. `gordan family` also finds the bases of both sides. "
        f"Normaliz {version('normaliz-bin')} is given their orders, and the faster of its dual and primal algorithms "
        "counts. With one unknown for each order it solves a smaller system, whose solutions are left unexpanded.",
    )
    report.header("system", "solutions", "`gordan family`", "Normaliz, by generator", "Normaliz, by order")
    for left, right, invariants in SYSTEMS:
        name = f"{'Inv' if invariants else 'Cov'}({left} | {right})"
        flags = ["--invariants"] if invariants else []
        ours = measure([program("gordan"), "family", left, right, *flags, "--json"], runs)
        solutions = ours.json()["solutions"]
        a, b = positive_orders(left, scratch), positive_orders(right, scratch)
        full = normaliz(normaliz_input(a, b, invariants), scratch, runs, limit)
        if full and full[1] != solutions:
            raise BenchError(f"{name} has {solutions} solutions for gordan and {full[1]} for Normaliz")
        reduced = normaliz(normaliz_input(sorted(set(a)), sorted(set(b)), invariants), scratch, runs, limit)
        times = (report.duration(result[0]) if result else report.over(limit) for result in (full, reduced))
        report.row(name, f"{solutions:,}", report.duration(ours.seconds), *times)
