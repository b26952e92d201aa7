"""Time and memory of the prover and the verifier."""

from collections.abc import Sequence
from pathlib import Path

import report
from jobs import Algebra
from tools import CORES, BenchError, measure, output, program

DEFAULT = [
    *(f"S{order}" for order in range(1, 9)),
    *["S4+S3", "S4+S4", "S6+S2", "S6+S4", "S6+S4+S2", "Inv(S8+S4+S4)", "S9", "S10"],
]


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
    certificate, verifier = scratch / "proof.gcert", program("gordan-verify")
    report.section("Threads", "Wall time with `--threads 1` and `--threads 2`.")
    report.header("job", "one thread", "two threads", "ratio")
    for algebra in algebras:
        for name, command in [("prove", algebra.prove(certificate)), ("verify", [verifier, certificate])]:
            one, two = (measure([*command, "--threads", count], runs).seconds for count in "12")
            report.row(f"{name} {algebra}", report.duration(one), report.duration(two), f"{one / two:.2f}")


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
