"""A few characters of a value, for the messages of the code that lies below the printers."""

from engine.forms import polynomial as forms
from engine.forms.integers import digits
from engine.forms.kernel import Kernel
from engine.forms.polynomial import Form
from engine.forms.powers import POWER
from engine.forms.quotient import Scalar, parts

_LONGEST = 40


def quoted(value: Scalar) -> str:
    """The start of a value's linear text.

    >>> quoted(read("LOG(2*X**2 - Y)/(X*Y)")), quoted(read("X**(1/3)"))
    ('LOG(2*X**2 - Y)/(X*Y)', 'X**(1/3)')
    """
    num, den = parts(value)
    text = _sum(num)
    if den != 1:
        text = f"{text if forms.size(num) == 1 else _word(text)}/{_word(_sum(den))}"
    return text if len(text) <= _LONGEST else text[: _LONGEST - 3] + "..."


def _sum(form: Form) -> str:
    text = ""
    for number, powers in forms.terms(form):
        factors = [_kernel(of) + f"**{digits(n)}" * (n > 1) for of, n in powers]
        factors = [digits(abs(number))] * (abs(number) != 1 or not powers) + factors
        sign = (" - " if number < 0 else " + ") if text else "-" * (number < 0)
        if len(text := text + sign + "*".join(factors)) > _LONGEST:
            break
    return text or "0"


def _kernel(of: Kernel) -> str:
    if not of.args:
        return of.name
    if of.length > 50 * _LONGEST:
        return f"{of.name}(...)"
    args = list(map(quoted, of.args))
    return "**".join(map(_word, args)) if of.name == POWER else f"{of.name}({','.join(args)})"


def _word(text: str) -> str:
    return text if text.isalnum() else f"({text})"
