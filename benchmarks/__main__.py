"""Print the table of timings. The exit status is 1 if tty33 gave a wrong value."""

import argparse
import importlib
import os
import sys

from benchmarks import measure, systems
from benchmarks.measure import Run
from benchmarks.problems import PROBLEMS

_COLUMNS = ("unit, s", "tty33", "MB", "goal", "FLINT", "MB", "ratio")
_MOST_TIMES_FLINT = 2
_SUITES = {
    "calculus": "benchmarks.calculus",
    "growth": "benchmarks.growth",
    "ordinary": "benchmarks.ordinary",
    "schoonschip": "benchmarks.schoonschip.__main__",
    "terminal": "benchmarks.terminal",
    "workers": "benchmarks.workers",
}


def _options() -> argparse.Namespace:
    parser = argparse.ArgumentParser("python -m benchmarks", description=__doc__)
    known = [*PROBLEMS, *_SUITES]
    parser.add_argument("problems", nargs="*", help=f"any of {', '.join(known)}")
    parser.add_argument(
        "--alone", dest="peers", action="store_false", help="leave out SymPy, FORM and Maxima"
    )
    parser.add_argument("--repeats", type=int, default=3, help="runs to take the best of")
    parser.add_argument("--limit", type=float, default=20, help="seconds allowed for one run")
    options = parser.parse_args()
    if unknown := [name for name in options.problems if name not in known]:
        parser.error(f"no problem is called {unknown[0]}")
    if options.repeats < 1 or options.limit <= 0:
        parser.error("--repeats and --limit must be positive")
    return options


def _time(run: Run | None, expected: str, unit: float) -> str:
    if run is None:
        return "-"
    if run.answer is None:
        return f">{run.seconds / unit:.0f}"
    return f"{run.seconds / unit:.2f}" if _is_right(run, expected) else "WRONG"


def _is_right(run: Run, expected: str) -> bool:
    """A result may follow its name."""
    return (run.answer or "").rpartition("=")[2] == expected


def _memory(run: Run | None) -> str:
    return f"{run.memory / 2**20:.0f}" if run else "-"


def _line(name: str, cells: list[str], remark: str = "") -> None:
    print(f"{name:9}{''.join(f'{cell:>8}' for cell in cells)}  {remark}".rstrip(), flush=True)


def _report(name: str, options: argparse.Namespace) -> bool:
    """Print one problem's line, and say whether tty33's value was right."""
    problem, expected = PROBLEMS[name], str(PROBLEMS[name].value())
    unit, (ours, bare) = measure.in_turn(
        [systems.tty33(name), systems.flint(name)], options.repeats, options.limit
    )
    ratio = ours.seconds / bare.seconds if bare else 0
    cells = [f"{unit:.3f}", _time(ours, expected, unit), _memory(ours), f"{problem.goal:g}"]
    cells += [_time(bare, expected, unit), _memory(bare), f"{ratio:.2f}" if bare else "-"]
    for command in [peer(name) for peer in systems.PEERS.values() if options.peers]:
        cells.append(_time(command and measure.run(command, options.limit), expected, unit))
    slow = ours.seconds > problem.goal * unit or (problem.near_flint and ratio > _MOST_TIMES_FLINT)
    _line(name, cells, "goal missed" * slow)
    return _is_right(ours, expected)


def _table(names: list[str], options: argparse.Namespace) -> bool:
    print(f"Whole processes on {os.cpu_count()} threads, in units measured beside each.")
    _line("", [*_COLUMNS, *(systems.PEERS if options.peers else ())])
    wrong = [name for name in names if not _report(name, options)]
    return not wrong


def main() -> int:
    options = _options()
    names = [name for name in options.problems or PROBLEMS if name in PROBLEMS]
    right = not names or _table(names, options)
    usual = ["ordinary", "calculus"] if options.peers else ["ordinary"]
    for suite in filter(_SUITES.get, options.problems or usual):
        right = not importlib.import_module(_SUITES[suite]).main() and right
    return int(not right)


if __name__ == "__main__":
    sys.exit(main())
