"""Ordinary programs, of loops, arrays, rules and lists, beside the REDUCE that $REDUCE names."""

import os
import shlex
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks import measure
from benchmarks.systems import HERE, Command, on_deck

_LIMIT = 120  # seconds
_REPEATS = 3
_MOST_TIMES_REDUCE = 2
# What each program prints last, as REDUCE 3.8 found it.
_VALUES = {
    "curvature": "22676024/6561",
    "perturbation": "2469539405694414985/35019990702432976896",
    "ordering": "162421875",
    "recurrence": "{230010,11325,12310}",
    "lists": "{505,125411328000}",
}


def _reduce(name: str, folder: str) -> Command | None:
    """REDUCE reads its standard input. Only the last line of the result is kept of what it says."""
    if not (program := os.environ.get("REDUCE")):
        return None
    deck = Path(folder, "deck.red")
    deck.write_text(f'off nat$ in "{HERE / "programs" / name}.red"$ bye;\n')
    return ["sh", "-c", f"{program} < {shlex.quote(str(deck))} | grep '\\$$' | tr -d '$'"]


def _report(name: str, expected: str) -> bool:
    """Print one program's line, and say whether tty33's value was right."""
    arguments = ("run", "--format", "linear", "--width", "1000", "{}")
    with TemporaryDirectory() as folder:
        commands = [on_deck("tty33", f"programs/{name}.red", *arguments), _reduce(name, folder)]
        unit, runs = measure.in_turn(commands, _REPEATS, _LIMIT)
    is_right = [run is not None and (run.answer or "").rstrip("$;") == expected for run in runs]
    cells = [
        "-" if run is None else f"{run.seconds / unit:.2f}" if right else "WRONG"
        for run, right in zip(runs, is_right, strict=True)
    ]
    ours, theirs = runs
    ratio = ours.seconds / theirs.seconds if ours and theirs else 0
    cells += [f"{ratio:.2f}" if ratio else "-"]
    remark = "  goal missed" * (ratio > _MOST_TIMES_REDUCE)
    print(f"{name:14}{unit:8.3f}{''.join(f'{cell:>8}' for cell in cells)}{remark}", flush=True)
    return is_right[0]


def main() -> int:
    print(f"{'':14}{'unit, s':>8}{'tty33':>8}{'REDUCE':>8}{'ratio':>8}")
    wrong = [name for name, expected in _VALUES.items() if not _report(name, expected)]
    return int(bool(wrong))
