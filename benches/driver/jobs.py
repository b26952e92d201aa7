"""The algebras that the programs are given."""

from dataclasses import dataclass
from pathlib import Path

from tools import Command, program


@dataclass(frozen=True)
class Algebra:
    space: str
    invariants: bool = False

    @staticmethod
    def parse(text: str) -> "Algebra":
        """`Inv(SPACE)`, `Cov(SPACE)` or `SPACE`, which means the covariants."""
        if text[:4].lower() in ("inv(", "cov(") and text.endswith(")"):
            return Algebra(text[4:-1], text[:3].lower() == "inv")
        return Algebra(text)

    def __str__(self) -> str:
        return f"{'Inv' if self.invariants else 'Cov'}({self.space})"

    def prove(self, certificate: Path) -> Command:
        flags = ["--invariants"] if self.invariants else []
        return [program("gordan"), "prove", self.space, *flags, "--json", "-o", certificate]
