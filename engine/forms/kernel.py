"""Kernels: the variables and residual operator expressions that standard forms are built on."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from operator import attrgetter
from typing import TYPE_CHECKING, TypeAlias

if TYPE_CHECKING:
    from engine.forms.quotient import Scalar

_LONGEST_KEY = 200
_NONE: frozenset[Kernel] = frozenset()
_integer_key = lru_cache(1024)("#{:08x}".format)


class Kernel:
    """A variable, or an operator with simplified arguments. Equal kernels are one object.

    Kernels are ordered by `key`: operators before variables, then alphabetically. The order
    depends on structure alone, so a form means the same in every process and no ORDER
    instruction ever has to rebuild one. The user's order is applied when a value is printed.
    """

    __slots__ = ("args", "inner", "key", "length", "name", "names")

    def __init__(self, name: str, args: tuple[Scalar, ...], key: str, length: int) -> None:
        self.name = name
        self.args = args
        self.key = key
        self.length = length  # of the key before it was shortened: a measure of size
        self.inner: frozenset[Kernel] = _NONE
        self.names: tuple[str, ...] = (name,)  # its own, and those at any depth
        if held := [arg.kernels for arg in args if not isinstance(arg, int)]:
            self.inner = _NONE.union(*held)
            self.names += (*sorted({other for of in self.inner for other in of.names} - {name}),)

    def __repr__(self) -> str:
        return f"{self.name}{self.args or ''}"


Monomial: TypeAlias = tuple[tuple[Kernel, int], ...]  # powers, in the kernels' order
Term: TypeAlias = tuple[int, Monomial]

_interned: dict[str, Kernel] = {}


def kernel(name: str, args: tuple[Scalar, ...] = ()) -> Kernel:
    """The one kernel with this name and these arguments.

    >>> kernel("F", (1, 2)) is kernel("F", (1, 2))
    True
    """
    keys = [_integer_key(arg) if isinstance(arg, int) else arg.key() for arg in args]
    spelling = f"0{name}({','.join(keys)})" if args else "1" + name
    key = spelling if len(spelling) <= _LONGEST_KEY else _shortened(spelling)
    found = _interned.get(key)
    if found is None:
        args = tuple([arg if isinstance(arg, int) else arg.unwritten() for arg in args])
        found = _interned[key] = Kernel(name, args, key, len(spelling))
    return found


def placeholder(number: int) -> Kernel:
    """A variable that no user can name."""
    return kernel(f" {number:06}")


order_key: Callable[[Kernel], str] = attrgetter("key")


def in_order(kernels: Iterable[Kernel]) -> list[Kernel]:
    """A set's own order changes from run to run, and no calculation may follow it."""
    return sorted(kernels, key=order_key)


def within(kernels: frozenset[Kernel]) -> Iterator[Kernel]:
    """These kernels and all those in their arguments, to any depth, once each."""
    seen, waiting = set(kernels), in_order(kernels)
    for found in waiting:
        yield found
        if fresh := found.inner - seen:
            seen |= fresh
            waiting += in_order(fresh)


def _shortened(spelling: str) -> str:
    """Without this, keys would double in length at each level of F(F(X)+F(X)**2)."""
    from hashlib import blake2b

    return spelling[: _LONGEST_KEY // 2] + blake2b(spelling.encode(), digest_size=20).hexdigest()
