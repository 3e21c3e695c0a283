"""The characters of the typeset view. Each takes one column, and is in the usual fonts."""

import re

_LETTERS = """alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi
rho sigma tau upsilon phi chi psi omega"""
GREEK = dict(zip(_LETTERS.split(), "αβγδεζηθικλμνξοπρστυφχψω", strict=True))
RAISED = dict(zip("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻", strict=True))
LOWERED = dict(zip("0123456789", "₀₁₂₃₄₅₆₇₈₉", strict=True))
MINUS, BAR = "−", "─"

# Each bracket's top, middle and bottom, and for a brace what stands at the line.
TALL = {
    "(": "⎛⎜⎝⎜",
    ")": "⎞⎟⎠⎟",
    "[": "⎡⎢⎣⎢",
    "]": "⎤⎥⎦⎥",
    "{": "⎧⎪⎩⎨",
    "}": "⎫⎪⎭⎬",
}

_RAISE, _LOWER = str.maketrans(RAISED), str.maketrans(LOWERED)
_NUMBERED = re.compile(r"(!?[A-Za-z]+)([0-9]+)")
_UNLIKE_LATIN = "ΓΔΘΛΞΠΣΦΨΩ"


def superscript(digits: str) -> str:
    return digits.translate(_RAISE)


def subscript(digits: str) -> str:
    return digits.translate(_LOWER)


def symbol(name: str) -> str:
    """A name as a book has it. Two names never become one, so X_1 and !Alpha stay as they are.

    >>> print(*map(symbol, ("theta", "OMEGA2", "!Omega", "!Alpha", "x_1", "mass", "INFINITY")))
    θ ω₂ Ω !Alpha x_1 mass ∞
    """
    if found := _NUMBERED.fullmatch(name):
        return symbol(found[1]) + subscript(found[2])
    if name[:1] == "!" and name[1:2].isupper():
        capital = GREEK.get(name[1:].lower(), "?").upper()
        return capital if capital in _UNLIKE_LATIN else name
    if name.lower() == "omicron":
        return name
    return "∞" if name.lower() == "infinity" else GREEK.get(name.lower(), name)
