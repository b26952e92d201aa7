"""Checks the exports in the systems named as arguments. `tests/exports/run` installs them and calls this."""

import json
import math
import subprocess
import sys
import tempfile
from pathlib import Path

import sympy

ROOT = Path(__file__).resolve().parents[2]
AWKWARD = ROOT / "tests/exports/awkward.claim"
X, Y = sympy.symbols("x y")

# For each system: the script's suffix, its command, and a statement that prints the generic values.
SYSTEMS = {
    "sympy": (".py", [sys.executable], "print_basis(basis_at(*generic_forms))"),
    "sage": (".sage", ["sage"], "print_basis(basis_at(*generic_forms))"),
    "singular": (".sing", ["Singular", "-q", "--no-rc"], "print_basis(basis_at(generic_forms));"),
    "macaulay2": (".m2", ["M2", "--script"], "printBasis basisAt genericForms;"),
}


def run(folder: Path, *command: str | Path) -> str:
    done = subprocess.run(
        command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, text=True, check=False
    )
    assert done.returncode == 0, f"{command} failed:\n{done.stdout[-2000:]}{done.stderr[-2000:]}"
    return done.stdout


def gordan(folder: Path, *arguments: str | Path) -> str:
    return run(folder, ROOT / "target/release/gordan", *arguments)


def prove(folder: Path, *arguments: str) -> Path:
    path = folder / ("".join(arguments) + ".gcert")
    if not path.exists():
        gordan(folder, "prove", *arguments, "-o", path)
    return path


def execute(folder: Path, system: str, text: str) -> str:
    suffix, command, _ = SYSTEMS[system]
    script = folder / f"script{suffix}"
    script.write_text(text, encoding="utf-8")
    return run(folder, *command, script)


def compare(printed: str, ours: str, unknowns: dict, binomial: bool) -> None:
    """Every printed line `name = polynomial` equals our value, with numbers put for the unknowns."""
    lines, values = printed.splitlines(), json.loads(ours)["values"]
    assert values and len(lines) == len(values), printed[:2000]
    for line, value in zip(lines, values, strict=True):
        name, text = line.split(" = ")
        order = len(value["coefficients"]) - 1
        expected = sum(
            sympy.Rational(c) * (math.comb(order, i) if binomial else 1) * X ** (order - i) * Y**i
            for i, c in enumerate(value["coefficients"])
        )
        found = sympy.parse_expr(text.replace("^", "**"), unknowns)
        assert name == value["name"] and sympy.expand(found - expected) == 0, f"{line}, not {value}"


def check_script(folder: Path, system: str) -> None:
    awkward = ["1,2,-3,5/3,7", "0,-1/2,4", "3", "2,-5"]
    given = [
        (AWKWARD, awkward),
        (AWKWARD, ["0,0,0,0,0", "x", "-1/3", "y"]),
        (prove(folder, "S6", "--invariants"), ["x^5 - 3*x^2 + x/2 + 1"]),
        (prove(folder, "S6+S4+S2"), ["1,2,-3,5,7,-1,4", "0,1,0.5,-2,3", "2,1,-1"]),
        (ROOT / "claims/olive-s8-s4-s4.claim", ["1,0,2,-3,5,7,-1,4,1", "1,2,-3,5,7", "2,0,1,1,-1"]),
    ]
    for file, forms in given:
        options = [f"--form={form}" for form in forms]
        printed = execute(folder, system, gordan(folder, "show", file, "--format", system, *options))
        compare(printed, gordan(folder, "eval", file, "--json", *options), {}, False)

    for file, forms, flags in [
        (AWKWARD, awkward, []),
        (prove(folder, "S5"), ["3,1,-4,1,5,9"], ["--binomial"]),
    ]:
        script = gordan(folder, "show", file, "--format", system, *flags) + SYSTEMS[system][2] + "\n"
        unknowns = {
            f"{letter}{i}": sympy.Rational(c)
            for letter, form in zip("abcd", forms, strict=False)
            for i, c in enumerate(form.split(","))
        }
        ours = gordan(folder, "eval", file, "--json", *flags, *(f"--form={form}" for form in forms))
        compare(execute(folder, system, script), ours, unknowns, bool(flags))


def check_sage_convention(folder: Path) -> None:
    """The two factors to Sage's own transvectant that docs/conventions.md gives."""
    u, v = "x^5 + 2*x^4*y - 3*x^3*y^2 + 5*x*y^4 - y^5", "4*x^3 + 3*x*y^2 - 2*y^3"
    script = "from sage.rings.invariants.invariant_theory import AlgebraicForm, transvectant\n"
    script += f"R.<x,y> = QQ[]\nu = AlgebraicForm(2, 5, {u})\nv = AlgebraicForm(2, 3, {v})\n"
    claim = "forms u:5 v:3\nclaims covariants\n"
    for r in range(4):
        for scale, factor in [("default", 1), ("none", math.perm(5, r) * math.perm(3, r))]:
            script += f"print('{scale}{r} =', transvectant(u, v, {r}, scale='{scale}').form())\n"
            claim += f"gen {scale}{r} = (-1)^{r} * {factor} * (u, v)_{r}\n"
    (folder / "sage.claim").write_text(claim, encoding="utf-8")
    ours = gordan(folder, "eval", "sage.claim", "--json", "--form", u, "--form", v)
    compare(execute(folder, "sage", script), ours, {}, False)


def typeset(folder: Path, source: str) -> str:
    """The text of the pages, none of whose lines or tables may stick out."""
    (folder / "paper.tex").write_text(source, encoding="ascii")
    (folder / "paper.aux").unlink(missing_ok=True)
    for _ in range(2):
        log = run(folder, "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "paper.tex")
    assert "Overfull" not in log, log
    return run(folder, "pdftotext", "-layout", "paper.pdf", "-")


def check_latex(folder: Path) -> None:
    certificates = [prove(folder, "S6"), prove(folder, "S6+S4+S2"), prove(folder, "S1", "--invariants")]
    for file in [*certificates, AWKWARD, ROOT / "claims/olive-s8-s4-s4.claim"]:
        facts = json.loads(gordan(folder, "show", file, "--json"))
        alone = gordan(folder, "show", file, "--format", "latex", "--standalone")
        body = gordan(folder, "show", file, "--format", "latex")
        preamble = r"\documentclass{amsart}\usepackage{longtable}\newtheorem{theorem}{Theorem}"
        for source in [alone, f"{preamble}\\begin{{document}}\n{body}\\end{{document}}\n"]:
            text = typeset(folder, source)
            assert ("Theorem" in text) == (file in certificates), text
            assert (facts["sha256"] or "Claim") in text, text
            starts = {line.split()[0] for line in text.splitlines() if line.strip()}
            assert all(str(number + 1) in starts for number in range(facts["count"])), text


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        for system in sys.argv[1:]:
            if system == "latex":
                check_latex(Path(name))
            else:
                check_script(Path(name), system)
            if system == "sage":
                check_sage_convention(Path(name))
            print(f"{system}: ok", flush=True)


if __name__ == "__main__":
    main()
