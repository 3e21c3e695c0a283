"""A clerk runs a terminal's errands in a process of its own, so none can freeze or end the screen.

An errand is a generator function. It is given a history, and yields plain data.
"""

from __future__ import annotations

import asyncio
import json
import sys
from collections.abc import AsyncIterator, Callable, Iterator
from contextlib import suppress
from functools import cache
from typing import Any, TypeAlias

from engine.errors import AlgebraError, explained
from engine.forms.integers import flint
from tty33.editor import checking, finding, tools
from tty33.journal.link import encoded, python
from tty33.journal.source import Source
from tty33.pager import plots, viewing
from tty33.processes import child

Errand: TypeAlias = Callable[..., Iterator[Any]]

_ERRANDS: dict[str, Errand] = {
    errand.__name__: errand
    for errand in (
        checking.verdict,
        checking.read_back,
        checking.whole_difference,
        tools.reshape,
        tools.name_sum,
        tools.compact,
        viewing.keeping,
        finding.find,
        finding.replace_all,
        viewing.search,
        viewing.select,
        viewing.save,
        plots.resample,
        plots.save_picture,
    )
}
_LONGEST_LINE = 1 << 40


class Clerk:
    """It does one errand at a time. One that is abandoned costs the process, and another starts."""

    def __init__(self, ceiling: int) -> None:
        self._ceiling = ceiling
        self._process: asyncio.subprocess.Process | None = None
        self._turn = asyncio.Lock()

    async def ask(self, errand: Errand, source: Source, *args: object) -> AsyncIterator[Any]:
        async with self._turn:
            if self._process is None or self._process.returncode is not None:
                self._process = await self._start()
            process = self._process
            assert process.stdin
            try:
                process.stdin.write(encoded([errand.__name__, source, *args]))
                while "item" in (reply := await _reply(process)):
                    yield reply["item"]
            except BaseException:
                self.dismiss()
                raise
        if "error" in reply:
            raise AlgebraError(*reply["error"])

    async def answer(self, errand: Errand, source: Source, *args: object) -> Any:
        [item] = [item async for item in self.ask(errand, source, *args)]
        return item

    async def _start(self) -> asyncio.subprocess.Process:
        pipe, quiet = asyncio.subprocess.PIPE, asyncio.subprocess.DEVNULL
        return await asyncio.create_subprocess_exec(
            *python("tty33.monitor.clerk", self._ceiling),
            stdin=pipe,
            stdout=pipe,
            stderr=quiet,
            limit=_LONGEST_LINE,
            start_new_session=True,
        )

    async def retire(self) -> None:
        process = self._process
        self.dismiss()
        if process:
            await process.communicate()

    def dismiss(self) -> None:
        if self._process:
            with suppress(ProcessLookupError):
                self._process.kill()
        self._process = None


def alone(ceiling: int, errand: Errand, source: Source, *args: object) -> Any:
    """Wait for a clerk of its own to do one errand."""

    async def answer() -> Any:
        clerk = Clerk(ceiling)
        try:
            return await clerk.answer(errand, source, *args)
        finally:
            await clerk.retire()

    return asyncio.run(answer())


async def _reply(process: asyncio.subprocess.Process) -> Any:
    assert process.stdout
    line = await process.stdout.readline()
    if not line.endswith(b"\n"):
        raise child.cause_of_death(await process.wait())
    return json.loads(line)


def main(ceiling: str) -> None:
    (out, _), opened = child.begin(int(ceiling)), cache(Source.open)
    flint()
    for line in sys.stdin.buffer:
        name, source, *args = json.loads(line)
        try:
            for item in _ERRANDS[name](opened(Source(*source)), *args):
                print(json.dumps({"item": item}), file=out, flush=True)
            last = {}
        except Exception as problem:
            error = explained(problem)
            last = {"error": [error.message, error.cause]}
        print(json.dumps(last), file=out, flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
