"""Installing, building and timing programs."""

import functools
import json
import os
import shlex
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

BENCHES = Path(__file__).resolve().parent.parent
ROOT = BENCHES.parent
CORES = sorted(os.sched_getaffinity(0))
# A command is not run again once it has taken this many seconds in all.
REPEAT_SECONDS = 20

Command = Sequence[str | Path]


class BenchError(Exception):
    """A step failed, or two programs disagree on a result."""


@dataclass(frozen=True)
class Run:
    seconds: float
    kilobytes: int
    output: str

    def json(self) -> Any:
        return json.loads(self.output.splitlines()[-1])


def progress(message: str) -> None:
    print(f"benches: {message}", file=sys.stderr, flush=True)


def describe(command: Command) -> str:
    return shlex.join(map(str, command))


def output(command: Command, environment: Mapping[str, str] | None = None) -> str:
    """The standard output of a step that must succeed."""
    result = subprocess.run(
        command,
        cwd=ROOT,
        env={**os.environ, **(environment or {})},
        stdout=subprocess.PIPE,
        text=True,
        check=False,
    )
    if result.returncode != 0:
        raise BenchError(f"{describe(command)} failed with status {result.returncode}")
    return result.stdout


def install(*packages: str) -> None:
    output([BENCHES.parent / "scripts" / "install-packages", *packages])


def version(package: str) -> str:
    try:
        return output(["dpkg-query", "-W", "-f", "${source:Upstream-Version}", package]).split("+")[0]
    except (BenchError, FileNotFoundError):
        return "(version unknown)"


@functools.cache
def build(*targets: str) -> list[Any]:
    """Cargo's messages, which say where it put things."""
    install("build-essential", "m4", "clang")
    command = [
        "cargo",
        "build",
        "--release",
        "--workspace",
        "--message-format=json-render-diagnostics",
        *targets,
    ]
    return [json.loads(line) for line in output(command).splitlines()]


def program(name: str, *targets: str) -> Path:
    for message in build(*targets):
        if message.get("executable") and message["target"]["name"] == name:
            return Path(message["executable"])
    raise BenchError(f"cargo built no program named {name}")


def measure_once(command: Command, limit: float | None) -> Run | None:
    # GNU time, since a child of this process would start with Python's own peak memory.
    with tempfile.NamedTemporaryFile("r") as memory:
        limited = ["timeout", "--foreground", "--signal=KILL", str(limit)] if limit else []
        start = time.perf_counter()
        result = subprocess.run(
            ["time", "--format=%M", f"--output={memory.name}", *limited, *command],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            check=False,
        )
        seconds = time.perf_counter() - start
        if limit and seconds >= limit:
            return None
        if result.returncode != 0:
            raise BenchError(
                f"{describe(command)} failed with status {result.returncode}:\n{result.stderr[-2000:]}"
            )
        return Run(seconds, int(memory.read()), result.stdout)


def measure_within(command: Command, runs: int, limit: float | None) -> Run | None:
    """The median wall time and the largest peak memory, or None if the first run meets the limit."""
    install("time")
    progress(describe(command))
    done: list[Run] = []
    while len(done) < runs and sum(run.seconds for run in done) < REPEAT_SECONDS:
        run = measure_once(command, None if done else limit)
        if run is None:
            return None
        done.append(run)
    seconds = statistics.median(run.seconds for run in done)
    return replace(done[0], seconds=seconds, kilobytes=max(run.kilobytes for run in done))


def measure(command: Command, runs: int) -> Run:
    run = measure_within(command, runs, None)
    assert run is not None
    return run
