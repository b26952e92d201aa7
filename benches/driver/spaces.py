"""Time and memory of the prover and the verifier."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import mean, median

import report
from jobs import Algebra
from tools import CORES, BenchError, Command, measure, output, program

DEFAULT = [
    *(f"S{order}" for order in range(1, 9)),
    *["S4+S3", "S4+S4", "S6+S2", "S6+S4", "S6+S4+S2", "Inv(S8+S4+S4)", "S9", "S10"],
]
# No further round of a comparison of threads starts after this many seconds.
THREAD_SECONDS = 240


def table(algebras: Sequence[Algebra], scratch: Path, runs: int) -> None:
    certificate, verifier = scratch / "proof.gcert", program("gordan-verify")
    report.section("Proving and verifying", f"Wall time and peak resident memory on {len(CORES)} cores.")
    report.header("algebra", "generators", "prove", "memory", "verify", "memory", "certificate")
    for algebra in algebras:
        proved = measure(algebra.prove(certificate), runs)
        verified = measure([verifier, certificate, "--json"], runs)
        report.row(
            algebra,
            verified.json()["count"],
            report.duration(proved.seconds),
            report.memory(proved.kilobytes),
            report.duration(verified.seconds),
            report.memory(verified.kilobytes),
            f"{certificate.stat().st_size / 1000:,.1f} kB",
        )


def threads(algebras: Sequence[Algebra], scratch: Path, runs: int) -> None:
    if len(CORES) < 2:
        raise BenchError("comparing one thread with two needs two cores")
    certificates, verifier = [scratch / "proof.gcert", scratch / "twin.gcert"], program("gordan-verify")
    report.section(
        "Threads",
        "Median wall time of interleaved rounds. The ceiling is what a second core adds on this machine:"
        " the throughput of two runs side by side, on one thread each.",
    )
    report.header("job", "rounds", "one thread", "two threads", "ratio", "range", "ceiling")
    for algebra in algebras:
        compare_threads(f"prove {algebra}", [algebra.prove(path) for path in certificates], runs)
        compare_threads(f"verify {algebra}", [[verifier, path] for path in certificates], runs)


def compare_threads(name: str, twins: Sequence[Command], runs: int) -> None:
    """The twins are the same job, each on a file of its own."""

    def seconds(command: Command, threads: int = 1) -> float:
        return measure([*command, "--threads", str(threads)], 1).seconds

    rounds: list[tuple[float, float, float]] = []
    with ThreadPoolExecutor(len(twins)) as pool:
        while len(rounds) < runs and sum(map(sum, rounds)) < THREAD_SECONDS:
            rounds.append((seconds(twins[0]), seconds(twins[0], 2), mean(pool.map(seconds, twins))))
    one, two, beside = map(median, zip(*rounds, strict=True))
    ratios = [single / double for single, double, _ in rounds]
    report.row(
        name,
        len(rounds),
        report.duration(one),
        report.duration(two),
        f"{one / two:.2f}",
        f"{min(ratios):.2f} to {max(ratios):.2f}",
        f"{2 * one / beside:.2f}",
    )


def audits(scratch: Path, runs: int) -> None:
    report.section(
        "Audits", "Wall time of auditing the prover's basis, written as a claim, beside proving it."
    )
    report.header("algebra", "prove", "audit")
    certificate, claim, gordan = scratch / "proof.gcert", scratch / "basis.claim", program("gordan")
    for algebra in map(Algebra.parse, ["S8", "S6+S4", "Inv(S8+S4+S4)", "S10"]):
        proved = measure(algebra.prove(certificate), runs)
        claim.write_text(output([gordan, "show", certificate, "--format", "claim"]))
        audited = measure([gordan, "audit", claim, "-o", certificate], runs)
        report.row(algebra, report.duration(proved.seconds), report.duration(audited.seconds))
