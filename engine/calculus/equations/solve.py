"""SOLVE for what is not linear: the candidates are found, and each is put into the equations."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from engine.calculus import numeric
from engine.calculus.equations.constants import arbitrary, numbered, unnumbered
from engine.calculus.equations.single import candidates
from engine.calculus.equations.systems import solutions
from engine.calculus.polynomials import is_rational
from engine.calculus.setting import BeyondError, failed_check, fresh, remark, setting, tentatively
from engine.calculus.structure import inside, is_known, rebuilt, substituted
from engine.forms.kernel import Kernel, within
from engine.functions.expressions import Expr, call

Row = tuple[Expr, ...]  # a value for each unknown
_TRIED = range(-6, 7)  # for each ARBINT
_SAMPLES = 8


class Solution(NamedTuple):
    values: Sequence[Expr]
    multiplicity: int


def solve(zeros: Sequence[Expr], wanted: Sequence[Kernel]) -> list[Solution]:
    """Every way to make all the expressions zero, for general values of the parameters.

    >>> with exactly():
    ...     [show(s.values[0].value) for s in solve([expr("X**3 - 2*X")], [kernel("X")])]
    ['SQRT(2)', '-SQRT(2)', '0']
    """
    if any(
        not is_known(k) and k not in wanted and not set(wanted).isdisjoint(within(k.inner))
        for k in _outside(zeros, wanted)
    ):
        raise BeyondError("an unknown is inside an operator that has no inverse")
    own = {each: Expr(fresh()) for each in wanted}  # on which nothing is declared to depend
    zeros = [_renamed(zero, own) for zero in zeros]
    found = checked_solutions(zeros, [each.kernels[0] for each in own.values()])
    back = {name.kernels[0]: each for each, name in own.items()}
    found = {tuple([substituted(value, back) for value in row]): n for row, n in found.items()}
    rows = sorted(found, key=_place) if len(wanted) == 1 else list(found)
    return [Solution(values, found[row]) for row, values in zip(rows, numbered(rows), strict=True)]


def _outside(zeros: Sequence[Expr], wanted: Sequence[Kernel]) -> list[Kernel]:
    """The kernels that are not inside an unknown."""
    found = list(dict.fromkeys([k for zero in zeros for k in zero.kernels]))
    for each in found:
        found += [k for k in each.inner if k not in found] if each not in wanted else []
    return found


def _renamed(f: Expr, names: dict[Kernel, Expr]) -> Expr:
    outer = {k: name for k, name in names.items() if is_known(k)}
    return rebuilt(substituted(f, outer), names.get)


def _place(row: Row) -> tuple[bool, Fraction]:
    """As in REDUCE, rational roots come last and the greatest first: programs take FIRST."""
    number = row[0].fraction
    return number is not None, -(number or Fraction())


def checked_solutions(zeros: Sequence[Expr], unknowns: Sequence[Kernel]) -> dict[Row, int]:
    """Each with its multiplicity. The arbitrary constants have no numbers yet."""
    rows: list[tuple[Row, int]]
    if len(zeros) == len(unknowns) == 1 and not numeric.is_zero(zeros[0]):
        rows = [((root,), n) for root, n in candidates(zeros[0], unknowns[0])]
    else:
        free = {
            x: Expr(arbitrary("ARBCOMPLEX")) for x in unknowns if setting().host.is_on("ARBVARS")
        }
        general = [[each.get(x, Expr(x)) for x in unknowns] for each in solutions(zeros, unknowns)]
        general = [
            row for row in general if not any(_covers(other, row, unknowns) for other in general)
        ]
        rows = [(tuple([substituted(value, free) for value in row]), 1) for row in general]
    is_algebraic = all(is_rational(zero, x) for zero in zeros for x in unknowns)
    found: dict[Row, int] = {}
    for row, n in rows:
        if (
            is_algebraic
            and len(zeros) == len(unknowns) == 1
            and _holds(zeros, unknowns, row, 0) is False
        ):
            raise failed_check()
        for each in _valid_members(zeros, unknowns, row):
            same = next((other for other in found if _are_alike(each, other)), each)
            found[same] = (
                found.get(same, 0) + n
                if is_algebraic and len(zeros) == 1
                else max(n, found.get(same, 0))
            )
    return found


def _covers(family: Sequence[Expr], row: Sequence[Expr], unknowns: Sequence[Kernel]) -> bool:
    """Whether a solution is one of a family that has more free unknowns."""
    wide, narrow = [[x for x, v in zip(unknowns, r, strict=True) if v == x] for r in (family, row)]
    if len(wide) > len(narrow):
        with tentatively():
            point = dict(zip(unknowns, row, strict=True))
            return all(
                numeric.is_zero(substituted(f, point) - v) for f, v in zip(family, row, strict=True)
            )
    return False


def _are_alike(a: Row, b: Row) -> bool:
    names = dict(zip(unnumbered(*a), unnumbered(*b), strict=False))
    pairs = [(substituted(p, names), q) for p, q in zip(a, b, strict=True)]
    values = numeric.sample(numeric.parameters(*[v for pair in pairs for v in pair]), 0)
    with numeric.precision():
        is_near = all(numeric.ball(p, values).overlaps(numeric.ball(q, values)) for p, q in pairs)
    return is_near and all(numeric.is_zero(p - q) for p, q in pairs)


def _holds(
    zeros: Sequence[Expr],
    unknowns: Sequence[Kernel],
    row: Row,
    number: int,
    fixed: numeric.Point | None = None,
    signed: bool = False,
) -> bool | None:
    """Whether a candidate is a solution at one sample, or None if something has no value there."""
    others = [k for k in numeric.parameters(*zeros, *row) if k not in unknowns]
    values = numeric.sample(others, number, signed) | dict.fromkeys(unnumbered(*row), 0)
    free = [k for k in numeric.parameters(*row) if k in unknowns or k.name == "ARBCOMPLEX"]
    values |= numeric.sample(free, number, signed)
    for bits in (numeric.BITS, 8 * numeric.BITS):
        with numeric.precision(bits):
            point = {**values, **(fixed or {})}
            point |= {x: numeric.ball(value, point) for x, value in zip(unknowns, row, strict=True)}
            verdicts = [numeric.agree(numeric.ball(zero, point), 0, bits // 8) for zero in zeros]
        if None not in verdicts or False in verdicts:
            return all(verdicts)
    return None


def _valid_members(zeros: Sequence[Expr], unknowns: Sequence[Kernel], row: Row) -> list[Row]:
    """A candidate if it holds, or those members of a family that do."""
    counters = [k for k in unnumbered(*row) if k.name == numeric.ARBINT]
    for counter in counters:
        verdicts = {n: _holds(zeros, unknowns, row, 0, {counter: n}) for n in _TRIED}
        if any(verdicts.values()) and not all(verdicts.values()):
            members = _narrowed(row, counter, [n for n in _TRIED if verdicts[n]])
            return [
                each
                for member in members
                for part in _put(row, counter, member)
                for each in _valid_members(zeros, unknowns, part)
            ]
    return [row] if _holds_for_parameters(zeros, unknowns, row) else []


def _put(row: Row, counter: Kernel, member: Expr) -> list[Row]:
    with tentatively():
        return [tuple([substituted(value, {counter: member}) for value in row])]
    return []


def _narrowed(row: Row, counter: Kernel, good: list[int]) -> list[Expr]:
    """What to put for an ARBINT, given those of the integers tried for which all is well."""
    for period in (2, 3, 4, 5, 6):
        kept = sorted({n % period for n in good})
        if good == [n for n in _TRIED if n % period in kept]:
            return [period * Expr(counter) + n for n in kept]
    if good[0] > _TRIED[1] and good[-1] < _TRIED[-2]:
        return list(map(Expr, good))
    bad = [n for n in _TRIED if n not in good]
    above, below = [n for n in good if n > bad[-1]], [n for n in good if n < bad[0]]
    if min(len(above) or 2, len(below) or 2) < 2 or "ABS" in [k.name for k in inside(*row)]:
        raise BeyondError("a family of candidates holds only for some of the integers")
    size, between = call("ABS", counter), [Expr(n) for n in good if bad[0] < n < bad[-1]]
    return [*[n + size for n in above[:1]], *between, *[n - size for n in below[-1:]]]


def _holds_for_parameters(zeros: Sequence[Expr], unknowns: Sequence[Kernel], row: Row) -> bool:
    others = [
        k
        for k in numeric.parameters(*zeros, *row)
        if k not in unknowns and k.name != numeric.ARBINT
    ]
    if not others or all(is_rational(zero, x) for zero in zeros for x in unknowns):
        with numeric.precision():
            has_value = all(
                numeric.ball(v, numeric.sample(numeric.parameters(v), 0)).is_finite() for v in row
            )
        if not has_value and any(k.name == "ROOT_OF" for k in inside(*row)):
            raise failed_check()
        return bool(_holds(zeros, unknowns, row, 0))
    positive, signed = [
        [_holds(zeros, unknowns, row, n, signed=s) for n in range(_SAMPLES)] for s in (False, True)
    ]
    if True in positive and False in positive:
        remark("gives a root that holds only for some values of the parameters")
    elif (True in positive and False in signed) or (True not in positive and True in signed):
        setting().positive |= {Expr(k) for k in others if not k.args}
    return True in positive
