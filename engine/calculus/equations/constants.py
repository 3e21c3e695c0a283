"""Arbitrary constants. They get their numbers only once it is known that they are in an answer."""

from collections.abc import Sequence

from engine.calculus.setting import fresh, setting
from engine.calculus.structure import inside, substituted
from engine.forms.kernel import Kernel, kernel, order_key
from engine.functions.expressions import Expr


def arbitrary(name: str) -> Kernel:
    return kernel(name, (Expr(fresh()).value,))


def unnumbered(*values: Expr) -> list[Kernel]:
    """Those in some values, in the order in which they were made."""
    found = [k for k in inside(*values) if k.name.startswith("ARB") and len(k.inner) == 1]
    return sorted(
        [k for k in found if Expr(k.args[0]).kernels[0].name.startswith(" ")], key=order_key
    )


def numbered(rows: Sequence[Sequence[Expr]]) -> list[list[Expr]]:
    found = unnumbered(*[value for row in rows for value in row])
    images = {each: setting().host.new_constant(each.name) for each in found}
    return [[substituted(value, images) for value in row] for row in rows]
