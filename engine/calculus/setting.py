"""The setting in which a problem is worked: exact arithmetic, a time limit, and the user's names.

Inside it no rule, weight or rounding of the user's applies, except to the user's own operators.
They all apply to the answer.
"""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import count
from typing import Protocol, TypeVar

from engine.calculus.time_limit import OUT_OF_TIME, OutOfTime, is_timed, time_limit
from engine.errors import AlgebraError
from engine.forms.arithmetic import Arithmetic
from engine.forms.kernel import Kernel, placeholder, within
from engine.forms.powers import POWER
from engine.forms.quotient import Scalar, parts, scalar
from engine.forms.quoting import quoted
from engine.functions import in_force
from engine.functions.expressions import Expr, NameTakenError, at_work, reduced, working_in
from engine.rules.simplifier import Simplifier

Result = TypeVar("Result")
_FIRST_FRESH = 1000  # the placeholders below it are other people's


class Host(Protocol):
    """Whoever has set the problem."""

    @property
    def seconds(self) -> int: ...

    def warn(self, text: str) -> None: ...

    def is_on(self, switch: str) -> bool: ...

    def new_constant(self, name: str) -> Scalar:
        """The next of a numbered family, such as ARBINT(1)."""


class BeyondError(Exception):
    """A method does not reach a problem. The text, if there is one, tells the user why."""


class NoValueError(Exception):
    """It is known that there is no answer, as for an integral that diverges."""


class Setting:
    def __init__(self, users: Simplifier, host: Host) -> None:
        self.users = users
        self.host = host
        self.arithmetic = Arithmetic(storage=users.arithmetic.storage, constants=True)
        self.arithmetic.functions = users.arithmetic.functions
        self.rates: dict[tuple[Kernel, Kernel], Expr] = {}  # of a kernel, by a variable
        self.positive: set[Expr] = (
            set()
        )  # the parameters, and sums of them, that have been taken as positive
        self.remarks: list[str] = []
        self.failures: list[str] = []  # why parts of the answer are unevaluated
        self._plain = Simplifier(self.arithmetic)
        self._numbers = count(_FIRST_FRESH)

    def apply(self, name: str, args: tuple[Scalar, ...]) -> Scalar:
        if name == POWER or in_force(name, self.arithmetic):
            return self._plain.apply(name, args)
        return self.exact(self.users.apply(name, args)).value

    def settle(self, value: Scalar) -> Scalar:
        return reduced(value).value

    def exact(self, value: Scalar) -> Expr:
        """A value of the user's."""
        return reduced(scalar(*parts(self.arithmetic.lowest_terms(value))))

    def fresh(self) -> Kernel:
        return placeholder(next(self._numbers))


def setting() -> Setting:
    found = at_work.get()
    assert isinstance(found, Setting)
    return found


def fresh() -> Kernel:
    """A variable that occurs nowhere yet."""
    return setting().fresh()


def remark(text: str) -> None:
    """Tell the user, after the operator's name, something that goes with the answer."""
    if text not in setting().remarks:
        setting().remarks.append(text)


def exact(value: Scalar) -> Expr:
    return setting().exact(value)


def for_user(answer: Expr, users: Simplifier) -> Scalar:
    return users.settle(users.arithmetic.standard(answer.value))


def attempt(
    name: str, users: Simplifier, host: Host, work: Callable[[], Result], quietly: bool = False
) -> Result | None:
    """Do some work in a setting, or say why the operator of this name stays as it is."""
    here = Setting(users, host)
    try:
        with working_in(here), time_limit(host.seconds):
            found = work()
    except KeyboardInterrupt:
        _forget_broken_imports()
        raise
    except OutOfTime:
        _forget_broken_imports()
        if is_timed():  # this problem is part of another
            raise
        host.warn(f"{name} stays unevaluated: {OUT_OF_TIME} of {host.seconds} s; TIMELIMIT sets it")
    except (BeyondError, NoValueError, NameTakenError) as failure:
        if not quietly:
            host.warn(f"{name} stays unevaluated: {_reason(failure)}")
    else:
        names = sorted({quoted(p.value) for p in here.positive if not _has_fresh(p)})
        for text in [*[f"takes {', '.join(names)} as positive"] * bool(names), *here.remarks]:
            host.warn(f"{name} {text}")
        for reason in here.failures[:1] if not quietly else ():
            host.warn(f"{name} stays unevaluated: {reason}")
        return found
    return None


def _forget_broken_imports() -> None:
    """An import that is cut short leaves modules behind that would spoil the next."""
    for package in ("sympy", "mpmath"):
        if package not in sys.modules:
            for name in [name for name in sys.modules if name.startswith(f"{package}.")]:
                del sys.modules[name]


def _has_fresh(f: Expr) -> bool:
    return any(k.name.startswith(" ") for k in within(frozenset(f.kernels)))


def _reason(failure: Exception) -> str:
    if isinstance(failure, NameTakenError):
        return f"the answer needs {failure}, and that name is in use as yours"
    return str(failure) or "this is beyond it"


@contextmanager
def tentatively() -> Iterator[None]:
    """Try a method. If it meets a zero divisor or the like, it has failed, and leaves no mark."""
    here = setting()
    before = set(here.positive), list(here.remarks)
    try:
        yield
    except (BeyondError, NameTakenError, AlgebraError) as failure:
        if isinstance(failure, AlgebraError) and failure.message == "NO STORAGE LEFT":
            raise
        here.positive, here.remarks = before


def failed_check() -> BeyondError:
    return BeyondError("the answer that was found failed its check")
