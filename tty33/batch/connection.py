"""A `Session`'s hold on its process: starting, asking, interrupting, copying and ending it."""

from __future__ import annotations

import os
import signal
import socket
import subprocess
import sys
import threading
import weakref
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

from tty33.batch.messages import Channel, Message

_PATIENCE = 0.3  # seconds
_PACKAGES = os.path.dirname(os.path.dirname(os.path.dirname(os.path.abspath(__file__))))
_REFUSALS = {kind.__name__: kind for kind in (MemoryError, RuntimeError, ValueError)}


class Connection:
    """Nothing is sent on the `_lifeline`. When it closes, Linux ends the whole process group."""

    def __init__(self, mode: str, memory: str) -> None:
        (ours, theirs), (lifeline, tie) = socket.socketpair(), socket.socketpair()
        self._take_up(ours, lifeline)
        with theirs, tie:
            self._process: subprocess.Popen[bytes] | None = _start(theirs, tie)
        self._number = 0  # of the last request
        self._copies: dict[int, tuple[socket.socket, socket.socket]] = {}  # by thread, for a fork
        _OPEN.add(self)
        try:
            self.ask(["begin", mode, memory])
        except BaseException:
            self.close()
            raise

    def _take_up(self, end: socket.socket, lifeline: socket.socket) -> None:
        self._channel, self._lifeline = Channel(end), lifeline
        self._group = 0  # which the process tells first
        self._lock = threading.RLock()
        self._refusal = ""  # why nothing can be asked now
        self._is_in_step = True

    def ask(self, request: Message, told: Callable[..., Message | None] = lambda *_: None) -> Any:
        """`told` is given whatever comes before the result, and may have an answer to it."""
        with self._turn():
            self._group = self._group or self._channel.receive()[0]
            self._interrupt()
            try:
                self._is_in_step = False
                refusal, result = self._exchange(request, told)
                self._is_in_step = True
            finally:
                self._interrupt()
        if refusal:
            raise _REFUSALS[refusal](result)
        return result

    @contextmanager
    def _turn(self) -> Iterator[None]:
        with self._lock:
            if self._refusal:
                raise RuntimeError(self._refusal)
            try:
                self._refusal = "a registered function cannot use the session that called it"
                yield
            except (EOFError, ConnectionError):
                self.close()
                raise RuntimeError("the session's processes have ended") from None
            finally:
                self._refusal = "" if self in _OPEN else "the session is closed"

    def _exchange(self, request: Message, told: Callable[..., Message | None]) -> Message:
        self._number += 1
        self._channel.send("request", self._number, _folder(), *request)
        while True:
            kind, *rest = self._channel.receive()
            if kind == "done":
                if rest[0] == self._number:
                    return rest[1:]
            elif answer := told(kind, *rest):
                self._channel.send(*answer)

    def _interrupt(self) -> None:
        """Stop any request that is unfinished, and pass over all that it has said."""
        if self._is_in_step:
            return
        if self not in _OPEN:  # as when another thread has closed it
            raise EOFError
        self._number += 1
        while not self._is_in_step:
            self._signal(signal.SIGINT)
            with self._briefly():
                self._channel.send("echo", self._number)
                while self._channel.receive() != ["done", self._number]:
                    pass
                self._is_in_step = True

    @contextmanager
    def _briefly(self) -> Iterator[None]:
        try:
            self._channel.socket.settimeout(_PATIENCE)
            with suppress(TimeoutError):
                yield
        finally:
            self._channel.socket.settimeout(None)

    def _signal(self, number: int) -> None:
        if group := self._process.pid if self._process else self._group:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(group, number)

    def close(self) -> None:
        """An idle process ends by itself, and so can wait for its own child."""
        if self not in _OPEN:
            return
        _OPEN.discard(self)
        self._refusal = "the session is closed"
        with suppress(OSError), self._briefly():
            self._channel.socket.shutdown(socket.SHUT_WR)
            while self._is_in_step and self._channel.socket.recv(1 << 16):
                pass
        self._signal(signal.SIGKILL)
        self._let_go()
        if self._process:
            self._process.wait()

    def _let_go(self) -> None:
        self._channel.socket.close()
        self._lifeline.close()

    def before_fork(self) -> None:
        """A fork of the program has a copy of everything else, so it gets one of the workspace."""
        if not self._lock.acquire(blocking=False):
            return
        with suppress(OSError):
            if self._is_in_step and not self._refusal:
                (ours, theirs), (lifeline, tie) = socket.socketpair(), socket.socketpair()
                self._copies[threading.get_ident()] = ours, lifeline
                with theirs, tie:
                    self._channel.send("copy", descriptors=[theirs.fileno(), tie.fileno()])
        self._lock.release()

    def after_fork(self) -> None:
        for end in self._copies.pop(threading.get_ident(), ()):
            end.close()

    def in_fork(self) -> None:
        self._let_go()
        if self._process:
            self._process.poll()  # which finds that it is no child of ours, and so will not warn
        self._process = None
        if copy := self._copies.pop(threading.get_ident(), None):
            self._take_up(*copy)
        else:
            _OPEN.discard(self)
            self._lock, self._refusal = threading.RLock(), "the session was busy at the fork"


def _start(end: socket.socket, tie: socket.socket) -> subprocess.Popen[bytes]:
    """It finds this very tty33, and no `engine` of the user's. A terminal's keys miss it."""
    path = os.pathsep.join(filter(None, [_PACKAGES, os.environ.get("PYTHONPATH")]))
    return subprocess.Popen(
        [sys.executable, "-P", "-m", "tty33.batch.server"],
        stdin=end.fileno(),
        stdout=tie.fileno(),
        stderr=subprocess.DEVNULL,
        env=os.environ | {"PYTHONPATH": path},
        start_new_session=True,
    )


def _folder() -> str:
    with suppress(OSError):
        return os.getcwd()
    return ""


def _for_each(method: Callable[[Connection], None]) -> Callable[[], None]:
    def hook() -> None:
        for connection in list(_OPEN):
            method(connection)

    return hook


_OPEN = weakref.WeakSet[Connection]()
os.register_at_fork(
    before=_for_each(Connection.before_fork),
    after_in_parent=_for_each(Connection.after_fork),
    after_in_child=_for_each(Connection.in_fork),
)
