"""Markdown on standard output. Rows are printed as they come, so an interrupted run keeps its figures."""


def section(title: str, method: str) -> None:
    print(f"\n## {title}\n\n{method}", flush=True)


def header(*names: str) -> None:
    print()
    row(*names)
    row("---", *["---:"] * (len(names) - 1))


def row(*cells: object) -> None:
    print("| " + " | ".join(str(cell).replace("|", r"\|") for cell in cells) + " |", flush=True)


def duration(seconds: float) -> str:
    unit, scale = next(
        pair
        for pair in [("s", 1), ("ms", 1e3), ("µs", 1e6), ("ns", 1e9)]
        if seconds * pair[1] >= 1 or pair[0] == "ns"
    )
    value = seconds * scale
    return f"{value:.{0 if value >= 100 else 1 if value >= 10 else 2}f} {unit}"


def memory(kilobytes: int) -> str:
    return f"{kilobytes * 1024 / 1e6:,.0f} MB"


def over(limit: float) -> str:
    return f"over {limit:g} s"
