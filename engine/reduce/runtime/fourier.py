"""Where Fourier series meet the rest of the language. Until HARMONIC is said, they do not."""

from __future__ import annotations

from typing import TYPE_CHECKING

from engine.forms.arithmetic import Arithmetic
from engine.forms.kernel import kernel
from engine.forms.quotient import Scalar
from engine.forms.values import Compound, Value, scalars_in
from engine.fourier.series import COS, SIN, Series, mentioned_in
from engine.machine.workspace import Workspace
from engine.printing.style import Style
from engine.reduce.reader.syntax import Node
from engine.reduce.runtime.tables import ANGLES
from engine.rules.ordered import OrderedArithmetic
from engine.rules.simplifier import Simplifier

if TYPE_CHECKING:
    from engine.fourier.simplifier import SeriesSimplifier
    from engine.reduce.runtime.evaluator import Evaluator


def simplifier_kind(evaluator: Evaluator) -> type[Simplifier]:
    if not evaluator.angles:
        return Simplifier
    from engine.fourier.simplifier import SeriesSimplifier

    return SeriesSimplifier


def series_arithmetic(plain: Arithmetic, evaluator: Evaluator) -> Arithmetic:
    from engine.fourier.arithmetic import OrderedSeriesArithmetic, SeriesArithmetic

    angles, level = frozenset(map(kernel, evaluator.angles)), evaluator.settings.number("WTLEVEL")
    kind = OrderedSeriesArithmetic if isinstance(plain, OrderedArithmetic) else SeriesArithmetic
    return kind(plain, angles, evaluator.declarations, level)


def series_simplifier(plain: Simplifier, evaluator: Evaluator) -> SeriesSimplifier:
    from engine.fourier.simplifier import SeriesSimplifier

    if isinstance(plain, SeriesSimplifier):
        return plain
    arithmetic = series_arithmetic(plain.arithmetic, evaluator)
    return SeriesSimplifier(arithmetic, plain.book, plain.declarations, plain.handlers)


def check_variable(workspace: Workspace, name: str) -> None:
    """Refuse to give an angle a value or a weight."""
    if name in workspace.table(ANGLES):
        from engine.fourier.faults import angle_and_variable

        raise angle_and_variable(name, f"it is HARMONIC until CLEAR {name}; SUB gives it a value")


def is_harmonic_call(evaluator: Evaluator, name: str, args: tuple[Scalar, ...]) -> bool:
    """Whether a SIN or a COS is to be taken as F_SIN or F_COS."""
    if name not in (SIN, COS) or len(args) != 1:
        return False
    names = [k.name for k in mentioned_in(args[0]) if not k.args]
    has_angle = any(map(evaluator.angles.__contains__, names))
    return isinstance(args[0], Series) or (has_angle and evaluator.settings.is_on("FOURIER"))


def harmonic(evaluator: Evaluator, name: str, argument: Scalar) -> Scalar:
    """The sine or cosine of what must be an integer combination of angles."""
    simplifier = series_simplifier(evaluator.simplifier, evaluator)
    return simplifier.series(simplifier.apply(name, (argument,)))


def as_written(evaluator: Evaluator, node: Node, value: Value) -> Value:
    """A series that is written out in sines and cosines is assigned as one, so text reads back."""
    called = {part.datum for part in node.walk() if part.head == "call"}
    if called.isdisjoint((SIN, COS)) or "ORDINARY" in called:
        return value
    return _promoted(value, series_simplifier(evaluator.simplifier, evaluator))


def _promoted(value: Value, simplifier: SeriesSimplifier) -> Value:
    if not isinstance(value, Compound):
        return simplifier.promoted(value)
    items = tuple([_promoted(item, simplifier) for item in value.items])
    return Compound(value.kind, items, value.columns)


def by_harmonic(style: Style, value: Value) -> Style:
    """A series prints each harmonic once, with its coefficient."""
    if style.notation in ("fortran", "punch"):
        return style
    if not any(isinstance(part, Series) for _, part in scalars_in(value)):
        return style
    return style._replace(
        factors=(COS, SIN), trailing=True, divided=True, by_group=True, common=False
    )
