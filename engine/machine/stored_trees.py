"""Written forms as they are stored: words in postfix order, so that depth costs no stack.

`x3` is a kernel, and `-5` and `2/3` are numbers. `+4` adds the last four trees, `*2` multiplies
two, `^-1` is a power, and `(3` is kernel 3 with the last trees as its arguments.
"""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence

from engine.forms.integers import digits, from_digits
from engine.forms.kernel import Kernel
from engine.forms.quotient import as_fraction, scalar
from engine.forms.written import DEEPEST, Branch, Call, Power, Product, Sum, Tree, nodes

_WORD = re.compile(r"([x+*^(]?)(-?[0-9]+)(?:/([1-9][0-9]*))?")
_MOST_LEVELS = DEEPEST + 8  # a scalar at the deepest place takes a few more when it is spelt out


def to_text(tree: Tree, numbers: Mapping[Kernel, int]) -> str:
    """The text of a tree whose leaves are numbers and kernels.

    >>> to_text(Power(Sum([kernel("X"), -1]), 2), {kernel("X"): 0})
    'x0 -1 +2 ^2'
    """
    return " ".join([_word(node, numbers) for node in nodes(tree)])


def _word(node: Tree, numbers: Mapping[Kernel, int]) -> str:
    if isinstance(node, Kernel):
        return f"x{numbers[node]}"
    if isinstance(node, Call):
        return f"({numbers[node.kernel]}"
    if isinstance(node, Power):
        return "^" + digits(node.exponent)
    if isinstance(node, Branch):
        return f"{'+' if isinstance(node, Sum) else '*'}{len(node.parts)}"
    number = as_fraction(node)
    assert number is not None
    return digits(number.numerator) + f"/{digits(number.denominator)}".removesuffix("/1")


def from_text(text: str, kernels: Sequence[Kernel]) -> Tree:
    """The tree of a text. One that is not as `to_text` makes them is a ValueError."""
    stack: list[Tree] = []
    leaves: dict[str, Tree] = {f"x{n}": each for n, each in enumerate(kernels)}
    for word in text.split(" "):
        stack.append(leaves[word] if word in leaves else _node(word, stack, kernels))
    [tree] = stack
    if isinstance(tree, Branch) and tree.depth > _MOST_LEVELS:
        raise ValueError("a written form is too deep")
    return tree


def _node(word: str, stack: list[Tree], kernels: Sequence[Kernel]) -> Tree:
    if not (found := _WORD.fullmatch(word)):
        raise ValueError("not a word of a written form")
    mark, number = found[1], from_digits(found[2].lstrip("-")) * (-1 if "-" in word else 1)
    if not mark:
        return scalar(number, from_digits(found[3] or "1"))
    if mark == "^" and number:
        return Power(_taken(stack, 1)[0], number)
    if mark == "(" and 0 <= number < len(kernels):
        return Call(kernels[number], _taken(stack, len(kernels[number].args)))
    if mark in "+*":
        return (Sum if mark == "+" else Product)(_taken(stack, number))
    raise ValueError("not a word of a written form")


def _taken(stack: list[Tree], count: int) -> list[Tree]:
    if not 0 < count <= len(stack):
        raise ValueError("a written form lacks a part")
    parts = stack[-count:]
    del stack[-count:]
    return parts
