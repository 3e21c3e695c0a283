"""The process that does a `Session`'s algebra. Its input is a socket, and its output a lifeline."""

from __future__ import annotations

import os
import signal
import socket
from contextlib import suppress
from functools import partial
from typing import Any

from engine.errors import AlgebraError, explained
from engine.machine.decks import Deck, plain_lines
from engine.machine.modes import mode_named
from engine.printing.records import Record
from tty33.batch.messages import Channel, Message, packed, unpacked
from tty33.batch.runner import Runner, public_record
from tty33.batch.standby import Standby, threadless
from tty33.processes import child, memory
from tty33.workers import workers_for

_NO_STORAGE = "NO STORAGE LEFT"


class Server:
    def __init__(self, end: int, lifeline: int) -> None:
        self._attach(end, lifeline)

    def _attach(self, end: int, lifeline: int) -> None:
        os.set_inheritable(end, False)
        os.set_inheritable(lifeline, False)
        child.end_with(lifeline, whole_group=True)
        self._channel, self._lifeline = Channel(socket.socket(fileno=end)), lifeline
        self._standby = Standby(self._channel.forget)
        self._channel.send(os.getpgrp())

    def serve(self) -> None:
        done: Message = []
        try:
            while True:
                with self._standby.idle(), memory.held_to(memory.MOST):  # or a message is lost
                    if done:
                        self._say("done", *done)
                    number, folder, verb, *args = self._hear("request")
                child.enter(folder)
                done = [number, *self._attempt(verb, args)]
        except (EOFError, ConnectionError):
            self._standby.dismiss()

    def _attempt(self, verb: str, args: list[Any]) -> tuple[str, object]:
        """The name of the exception that the caller is to raise, if any, and the result."""
        try:
            if verb != "begin":
                self._standby.step()
            return "", getattr(self, f"_{verb}")(*args)
        except KeyboardInterrupt:
            return "RuntimeError", "the calculation was interrupted from outside"
        except Exception as problem:
            error = explained(problem)
        self._standby.renew_soon()
        return "MemoryError" if error.message == _NO_STORAGE else "ValueError", str(error)

    def _say(self, *message: object) -> None:
        if not self._standby.progress.is_repeating:
            self._channel.send(*message)

    def _hear(self, wanted: str) -> Message:
        if self._standby.progress.is_repeating:
            return self._standby.progress.next_message()
        while True:
            kind, *rest = self._channel.receive()
            if kind == wanted:
                self._standby.progress.note_message(rest)
                return rest
            if kind == "echo" and wanted == "request":
                self._channel.send("done", *rest)
            elif kind == "copy":
                self._copy()

    def _copy(self) -> None:
        """Leave a copy of this process to serve a fork of the caller, as an orphan."""
        ends = [self._channel.descriptors.pop(0) for _ in range(2)]
        with threadless(), suppress(OSError):
            if not (pid := os.fork()):
                self._become_copy(*ends)
                return
            os.waitpid(pid, 0)
        for end in ends:
            os.close(end)

    def _become_copy(self, end: int, lifeline: int) -> None:
        try:
            os.setsid()
            if os.fork():
                os._exit(0)
            self._standby.disown()
            self._channel.socket.close()
            for descriptor in (self._lifeline, *self._channel.descriptors):
                os.close(descriptor)
            self._attach(end, lifeline)
        except OSError:
            os._exit(1)

    def _begin(self, mode: str, size: str) -> None:
        try:
            ceiling = memory.parse_size(size) if size else memory.default_ceiling()
        except ValueError as problem:
            raise AlgebraError(str(problem)) from None
        self._runner = Runner(mode_named(mode), self._print, ceiling)
        machine = self._runner.machine
        machine.admit, machine.workers = self._admit, workers_for(ceiling)
        machine.interpreter  # noqa: B018 - loaded once, and not by each standby that wakes
        self._warning = memory.impose(ceiling)

    def _admit(self) -> None:
        self._runner.machine.files = self._standby.step()

    def _print(self, number: int, record: Record) -> None:
        if record.kind == "error" and _NO_STORAGE in record.text:
            self._standby.renew_soon()
        if not self._standby.progress.is_repeating:
            self._channel.send("record", *public_record(number, record))

    def _run(self, text: str, functions: list[str]) -> None:
        if self._warning:
            self._print(0, Record("warning", self._warning))
            self._warning = ""
        self._runner.machine.functions = {name: partial(self._call, name) for name in functions}
        for statement in self._runner.statements(Deck(plain_lines(text))):
            self._runner.run(statement)

    def _get(self, name: str) -> object:
        from tty33.batch import crossing

        with self._runner.changing():
            return crossing.get(self._runner.machine, name)

    def _set(self, name: str, nodes: list[list[Any]]) -> None:
        from tty33.batch import crossing

        with self._runner.changing():
            crossing.put(self._runner.machine, name, nodes)

    def _call(self, name: str, *args: object) -> object:
        self._say("call", name, *map(packed, args))
        failure, result = self._hear("answer")
        if failure:
            raise AlgebraError(failure)
        return unpacked(result)


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.pthread_sigmask(signal.SIG_SETMASK, ())  # the caller's thread may have blocked some
    signal.signal(signal.SIGCHLD, signal.SIG_DFL)
    memory.collect_seldom()
    server = Server(os.dup(0), os.dup(1))
    nothing = os.open(os.devnull, os.O_RDWR)
    os.dup2(nothing, 0)
    os.dup2(nothing, 1)
    server.serve()
    os._exit(0)  # freeing a large workspace would take long


if __name__ == "__main__":
    main()
