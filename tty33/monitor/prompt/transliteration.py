"""Greek letters and raised digits, typed at the prompt, in the characters that the languages read.

What is stored is then a statement that any deck could hold.
"""

from __future__ import annotations

import re
import unicodedata

from engine.functions import FUNCTIONS
from engine.printing.typeset.glyphs import GREEK, LOWERED, RAISED
from engine.reduce.reader.statements import STRING

_NAMES = {letter: name for name, letter in GREEK.items()}
_FLAT = {ord(small): plain for table in (RAISED, LOWERED) for plain, small in table.items()}
_SIGNS = {"√": "sqrt", "∞": "infinity", "≤": "<=", "≥": ">=", "≠": " neq "}
_POWER, _INDEX = "⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+", "[₀-₉]"
_TOKEN = re.compile(
    rf"(?P<kept>^[ \t]*\.[A-Za-z].*|%.*|{STRING}|!.|\b(?i:COMMENT|IN|OUT|SHUT) [^;$\n]*)"
    rf"|(?P<function>\b[A-Za-z]+)(?P<its_power>{_POWER})(?P<argument>\((?:[^()]|\([^()]*\))*\))"
    rf"|(?P<letter>[Α-Ωα-ωϑϕϵµ])(?P<index>(?:[0-9_]|{_INDEX})*)|(?P<power>{_POWER})"
    rf"|(?P<other>{_INDEX}|[{''.join(_SIGNS)}])",
    re.MULTILINE,
)


def in_ascii(text: str, mode: str) -> str:
    """Letters side by side are factors. A name may have digits after its letter.

    >>> in_ascii('2πr² + θ₁⁻¹ + sin²(Ω) + x²y % α', "reduce")
    '2*pi*r^2 + theta1^(-1) + sin(!Omega)^2 + x^2*y % α'
    """
    if text.isascii():
        return text
    if mode == "clam":  # whose infix is inside quotations
        return '"'.join(in_ascii(part, "") for part in text.split('"'))
    spelt, end = "", 0
    for found in _TOKEN.finditer(text):
        spelt += text[end : found.start()]
        spelt, end = spelt + _spelt(found, spelt[-1:], mode), found.end()
    return spelt + text[end:]


def _spelt(found: re.Match[str], before: str, mode: str) -> str:
    after = found.string[found.end() : found.end() + 1]
    is_followed = after.isalnum() and not re.match(_POWER, after)
    if found["kept"]:
        return found[0]
    if found["function"]:
        name, power = found["function"], _power(found["its_power"], mode)
        argument = in_ascii(found["argument"], mode)
        is_call = name.upper() in FUNCTIONS and "-" not in power
        spelt = name + argument + power if is_call else f"{name}{power}*{argument}"
        return spelt + "*" * is_followed
    if found["power"]:
        return _power(found["power"], mode) + "*" * (is_followed or after in ("(", "√"))
    times = "*" * (before.isalnum() or before == ")")
    if found["letter"]:
        name = _name(found["letter"], after == "(", mode)
        return times + name + found["index"].translate(_FLAT) + "*" * is_followed
    if found[0] == "√":
        return times + "sqrt" + " " * (after != "(")
    return _SIGNS.get(found[0]) or found[0].translate(_FLAT)


def _power(raised: str, mode: str) -> str:
    digits, sign = raised.translate(_FLAT), "^" if mode == "reduce" else "**"
    return f"{sign}({digits})" if digits.startswith("-") else sign + digits


def _name(letter: str, is_called: bool, mode: str) -> str:
    """REDUCE keeps a capital apart by an escape. The other languages have one case."""
    letter = unicodedata.normalize("NFKC", letter)
    name = _NAMES.get(letter.lower())
    if name is None:
        return letter
    if letter.islower() or (letter == "Γ" and is_called):
        return name
    return "!" + name.title() if mode.startswith("reduce") else "BIG" + name.upper()
