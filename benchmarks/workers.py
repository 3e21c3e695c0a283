"""Two workers against one, on this machine and on a Dask cluster, and the client's memory.

`python -m benchmarks.workers 10` makes the problem ten times as large.
"""

import importlib.util
import json
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from math import comb
from pathlib import Path

from benchmarks import measure

_POWER = 22
_TERMS = comb(_POWER + 5, 5)  # of each summand
_SUMMANDS = 130
_LIMIT = 3600  # seconds
_MAKE = f"Z R=DS(J,1,{{}},J*H**J*(1+A+B+C+D+E)**{_POWER})\n"
_KEEP = "NPRINT\n* NEXT\nZ V=R\n"
_USE = "ID,H=1\nAL,A=2*B\nID,B=2\nAL,C=-7\nAL,D=3\nAL,E=-1\n* END\n"


def _line(where: str, summands: int, is_kept: bool, options: list[str]) -> float:
    """The seconds of a run, or none if its value was wrong."""
    with tempfile.NamedTemporaryFile("w", suffix=".sch") as deck:
        deck.write(_MAKE.format(summands) + _KEEP * is_kept + _USE)
        deck.flush()
        run = measure.run([sys.executable, "-m", "tty33", "run", *options, deck.name], _LIMIT)
    is_right = (run.answer or "").endswith(f"={comb(summands + 1, 2) * 2**_POWER}")
    figures = f"{summands * _TERMS:14,}{run.seconds:9.1f}{run.memory / 2**20:7.0f}"
    print(f"{where:28}{figures}{'  WRONG' * (not is_right)}", flush=True)
    return run.seconds * is_right


@contextmanager
def _cluster(workers: int) -> Iterator[list[str]]:
    """Dask's own commands, on the loopback address."""
    with ExitStack() as ending:
        file = Path(ending.enter_context(tempfile.TemporaryDirectory())) / "scheduler.json"
        shared = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
        worker = ["worker", "--nthreads", "1", "--local-directory", str(file.parent)]
        for words in [["scheduler", "--port", "0"], *[worker] * workers]:
            command = [sys.executable, "-m", "dask", *words, *shared, "--scheduler-file", str(file)]
            process = ending.enter_context(subprocess.Popen(command, stderr=subprocess.DEVNULL))
            ending.callback(process.terminate)
        time.sleep(10)  # for them all to start
        yield ["--cluster", json.loads(file.read_text())["address"]]


def _scheduling(address: str) -> None:
    """This and the next come last, since a child's peak memory starts from its parent's."""
    from distributed import Client

    with Client(address) as client:
        started = time.perf_counter()
        client.gather(client.map(abs, range(1000)))
        print(f"A task takes Dask {time.perf_counter() - started:.1f} ms.")


def _traffic() -> None:
    from engine.forms.kernel import kernel
    from engine.schoonschip.expressions import encoding, hashing, laurent, terms

    base = terms.total([terms.ONE, *[terms.factor(kernel(name)) for name in "ABCDE"]])
    batch = terms.multiply(terms.factor(kernel("H")), {(): laurent.power(base[()], _POWER)})
    started = time.process_time()
    parts = hashing.parted([batch], 16)
    written = time.process_time()
    terms.total(map(encoding.from_bytes, parts))
    out, back = [1e6 * t / _TERMS for t in (written - started, time.process_time() - written)]
    size = sum(map(len, parts)) / _TERMS
    print(f"A term is {size:.0f} bytes, and takes {out:.1f} µs to send and {back:.1f} to receive.")


def _compared(one: float, two: float) -> bool:
    print(f"  two workers are {one / two:.2f} times as fast as one" if one and two else "")
    return bool(one and two)


def main(scale: float = 1) -> int:
    summands = round(_SUMMANDS * scale)
    print(f"{'':28}{'terms':>14}{'seconds':>9}{'MB':>7}")
    local = [_line(f"--workers {n}", 8 * summands, False, ["--workers", str(n)]) for n in (1, 2)]
    right = _compared(*local)
    if not importlib.util.find_spec("distributed"):
        return int(not right)
    with _cluster(1) as options:
        one = _line("kept on a cluster of 1", summands, True, options)
    with _cluster(2) as options:
        right &= _compared(one, _line("kept on a cluster of 2", summands, True, options))
        right &= bool(_line("kept on a cluster of 2", summands // 10, True, options))
        _scheduling(options[1])
    _traffic()
    return int(not right)


if __name__ == "__main__":
    sys.exit(main(*map(float, sys.argv[1:])))
