"""The editor's errands that reshape a selection, or a whole draft, and give new text."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from itertools import islice
from typing import Any

from engine.editing import reshaping, texts
from engine.editing.selection import is_balanced
from engine.errors import AlgebraError
from engine.forms.arithmetic import Arithmetic
from engine.forms.kernel import Kernel
from engine.forms.quotient import Scalar, as_kernel
from engine.forms.values import Compound, Value, scalar_of
from engine.forms.written import unwritten
from engine.machine.modes import MODES
from engine.machine.stack import deep_stack
from engine.printing.paper import linear
from engine.rules.replacement import sub
from engine.rules.simplifier import Simplifier, variable_of
from tty33.editor.desk import Desk, names_in
from tty33.editor.drafts import Draft, Target
from tty33.journal.history import Json
from tty33.journal.link import Link
from tty33.journal.stored import Stored

_MOST_OFFERED = 4


class _Part:
    """A selection, or else the state of a whole draft."""

    def __init__(self, link: Link, target: list[Any], selected: str | Json) -> None:
        edited = Target(*target)
        assert edited.value is not None
        text = (
            selected if isinstance(selected, str) else Draft(link, edited, selected).windows.whole()
        )
        if not is_balanced(text):
            raise AlgebraError("A BRACKET IS UNMATCHED", "widen the selection to take in both ends")
        self.text, self.desk = texts.bare(text), Desk(link, edited)
        self._has_forms = MODES[edited.mode].reader == edited.reduce_mode
        self.style = texts.exact(Stored(link, edited.value).style)

    @property
    def value(self) -> Scalar:
        return unwritten(scalar_of(self.desk.value_of(self.text)))

    @property
    def as_written(self) -> Value:
        return self.desk.value_of(texts.as_written(self.text) if self._has_forms else self.text)

    def kernel(self, text: str) -> Kernel:
        if not (found := as_kernel(scalar_of(self.desk.value_of(text)))):
            raise AlgebraError(f"{text.upper()} IS NOT A VARIABLE", "it has a value")
        return found

    def factorised(self, value: Scalar) -> Scalar:
        from engine.editing.shortening.compact import Compactor

        return Compactor(self.desk.zeros(), self.style).factorised(value)


def _expand(part: _Part, _: str) -> str:
    return texts.text_of(texts.expanded(part.desk.value_of(part.text)), part.style)


def _factorise(part: _Part, _: str) -> str:
    return texts.text_of_tree(part.factorised(Arithmetic().lowest_terms(part.value)), part.style)


def _collect(part: _Part, given: str) -> str:
    names = given.upper().replace(",", " ").split()
    if missing := [name for name in names if name not in names_in(part.value)]:
        raise AlgebraError(f"{missing[0]} NOT FOUND", "it is not in the selection")
    tree = reshaping.collected(part.value, names, part.style, part.factorised)
    return texts.text_of_tree(tree, part.style)


def _substitute(part: _Part, equations: str) -> str:
    images = {}
    for equation in texts.parted(equations, ","):
        left, _, right = equation.partition("=")
        if not right or not (variable := variable_of(scalar_of(part.desk.value_of(left)))):
            raise AlgebraError("SYNTAX ERROR", "write a variable and its value, like X = A + 1")
        images[variable] = scalar_of(part.desk.value_of(right))
    simplifier = Simplifier(Arithmetic())
    return texts.text_of(simplifier.settle(sub(simplifier, images, part.value)), part.style)


def _eliminate(part: _Part, given: str) -> str:
    """Several variables go in turn, from the relations too, so that none comes back."""
    value, zeros = part.value, part.desk.zeros()
    for of in map(part.kernel, texts.parted(given, ",")):
        value, *zeros = [reshaping.eliminated(each, of, zeros) for each in (value, *zeros)]
    return texts.text_of(value, part.style)


TOOLS: dict[str, Callable[[_Part, str], str]] = {
    "expand": _expand,
    "factorise": _factorise,
    "collect": _collect,
    "substitute": _substitute,
    "eliminate": _eliminate,
}


def reshape(
    link: Link, target: list[Any], selected: str | Json, how: str, given: str
) -> Iterator[str]:
    with deep_stack():
        text = TOOLS[how](_Part(link, target, selected), given)
    yield text


def name_sum(
    link: Link, target: list[Any], selected: str, state: Json, name: str
) -> Iterator[tuple[str, str]]:
    """The statement that declares a name for a selection, and the draft with that name in it."""
    part, whole = _Part(link, target, selected), _Part(link, target, state)
    if not re.fullmatch("[A-Za-z][A-Za-z0-9_]*", name):
        raise AlgebraError(f"{name} IS NOT A NAME", "write one like S")
    used = names_in(whole.as_written).union(*map(names_in, part.desk.zeros()))
    if (
        (variable := part.kernel(name)).args
        or variable.name in used
        or variable.name != name.upper()
    ):
        raise AlgebraError(f"{name.upper()} IS IN USE", "choose a new name")
    named = scalar_of(part.as_written)
    with deep_stack():
        tree = reshaping.named(scalar_of(whole.as_written), named, variable, part.style)
        text = texts.text_of_tree(tree, part.style)
    yield f"SIDE {name} = {linear(named, part.style)} $", text


def compact(link: Link, target: list[Any], selected: str | Json) -> Iterator[list[tuple[int, str]]]:
    """The best few forms that are shorter than a selection, with their lengths."""
    from engine.editing.shortening.compact import Compactor

    part = _Part(link, target, selected)
    compactor, value = Compactor(part.desk.zeros(), part.style), part.as_written
    with deep_stack():
        found = (
            [compactor.shortest(value)] if isinstance(value, Compound) else compactor.forms(value)
        )
        offers = [
            (texts.length_of(form, part.style), texts.text_of(form, part.style))
            for form in islice(found, _MOST_OFFERED)
        ]
    yield [offer for offer in offers if offer[0] < texts.characters(part.text)]
