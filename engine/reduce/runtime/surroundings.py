"""What an evaluator needs of the parts of the language that are built on it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from typing import TYPE_CHECKING, Protocol, TypeAlias

from engine.forms.values import Value
from engine.machine.machine import Machine
from engine.machine.workspace import Workspace
from engine.reduce.reader.expressions import Vocabulary
from engine.reduce.reader.syntax import Node
from engine.reduce.runtime.scope import Locals

if TYPE_CHECKING:
    from engine.reduce.runtime.evaluator import Evaluator
    from engine.reduce.runtime.history import History

Code: TypeAlias = Callable[[Locals], Value]
Test: TypeAlias = Callable[[Locals], bool]


class Compiling(Protocol):
    def value(self, node: Node) -> Code: ...

    def test(self, node: Node) -> Test: ...

    def body(self, node: Node) -> Callable[[Locals], Value | None]: ...


class RuleStore(Protocol):
    def store(self, left: Node, value: Value) -> None: ...

    def discard(self, name: str) -> bool: ...

    def for_all(self, node: Node) -> None: ...

    def temporarily(self, nodes: Sequence[Node]) -> AbstractContextManager[None]: ...


class Interpreting(Vocabulary, Protocol):
    machine: Machine
    workspace: Workspace
    evaluator: Evaluator
    history: History
    shows_decimals: bool
    unfinished: str  # the line that PRIN2 has begun

    @property
    def rules(self) -> RuleStore: ...

    def compiler(self, evaluator: Evaluator, names: frozenset[str]) -> Compiling:
        """One for code that has some local names."""

    def reload(self) -> None: ...

    def turn(self, switch: str, is_on: bool) -> None: ...

    def obey(self, node: Node) -> None: ...

    def define(self, definition: Node) -> None: ...

    def run_lisp(self, node: Node, seen: Locals) -> tuple[Value | None, Locals]: ...

    def at(self, node: Node) -> AbstractContextManager[None]: ...

    def say(self, text: str) -> None: ...

    def write_line(self, always: bool = False) -> None: ...

    def warn(self, text: str) -> None: ...
