"""Every criterion benchmark of the workspace."""

import json
from collections.abc import Sequence
from pathlib import Path

import report
from tools import build, output, progress


def table(targets: Sequence[str], scratch: Path) -> None:
    build()
    progress("running the criterion benchmarks")
    home = scratch / "criterion"
    selection = [f"--bench={target}" for target in targets or ["*"]]
    output(["cargo", "bench", "--workspace", *selection], {"CRITERION_HOME": str(home)})
    report.section("Criterion benchmarks", "The median wall time, and its 95% confidence interval.")
    report.header("benchmark", "median", "from", "to")
    for path in sorted(home.glob("**/new/benchmark.json"), key=lambda path: path.stat().st_mtime):
        median = json.loads(path.with_name("estimates.json").read_text())["median"]
        interval = median["confidence_interval"]
        times = median["point_estimate"], interval["lower_bound"], interval["upper_bound"]
        report.row(json.loads(path.read_text())["full_id"], *(report.duration(time / 1e9) for time in times))
