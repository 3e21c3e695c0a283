"""Looking into expressions: what varies, derivatives, and substitution at any depth."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction

from engine.calculus.setting import exact, setting
from engine.forms import derivative as quotient_rule
from engine.forms import polynomial as forms
from engine.forms.kernel import Kernel, in_order, kernel, order_key, within
from engine.forms.powers import EXP, POWER, Family, family_of
from engine.forms.quotient import from_monomial, kernels_of, parts, scalar
from engine.forms.substitution import substitute
from engine.functions import in_force
from engine.functions.balls import ROOT_OF
from engine.functions.expressions import Expr, Operand, arguments, call, exp, log, reduced, total
from engine.functions.unknowns import ORDER_TERM
from engine.rules.derivatives import SUB
from engine.rules.replacement import sub

INFINITY = "INFINITY"


def infinity(sign: int = 1) -> Expr:
    return sign * Expr(kernel(INFINITY))


def infinite_sign(point: Expr) -> int:
    """1 or -1 for the two infinities, and 0 for anything else."""
    if kernel(INFINITY) not in point.kernels:
        return 0
    return -1 if point.looks_negative else 1


def is_known(of: Kernel) -> bool:
    """Whether a kernel is a power or a built-in function."""
    function = of.args and in_force(of.name, setting().arithmetic)
    return of.name == POWER or bool(function and len(of.args) in function.counts)


def inside(*values: Expr) -> list[Kernel]:
    """The kernels at every depth, the largest first."""
    found = within(frozenset().union(*[kernels_of(each.value) for each in values]))
    return sorted(found, key=lambda k: (-k.length, k.key))


def varies(of: Kernel, x: Kernel) -> bool:
    """A user's operator varies unless its derivative is zero, which a rule may say."""
    if is_known(of):
        return any(varies(inner, x) for inner in sorted(of.inner, key=order_key))
    return of is x or bool(rate(of, x))


def varying(f: Expr, x: Kernel) -> list[Kernel]:
    return [k for k in f.kernels if varies(k, x)]


def varying_inside(f: Expr, x: Kernel) -> list[Kernel]:
    """The kernels at any depth that vary, apart from the variable."""
    return [k for k in inside(f) if k is not x and varies(k, x)]


def is_explicit(f: Expr, x: Kernel) -> bool:
    """Whether it depends on the variable only through built-in functions."""
    return all(is_known(k) and k.name != ORDER_TERM for k in varying_inside(f, x)) and not any(
        x in within(k.inner) for k in inside(f) if not is_known(k)
    )


def derivative(f: Expr, x: Kernel) -> Expr:
    if isinstance(f.value, int):
        return Expr(0)
    rates = {k: found for k in in_order(f.value.kernels) if (found := rate(k, x).value)}
    return reduced(quotient_rule.derivative(f.value, rates, setting().arithmetic))


def rate(of: Kernel, x: Kernel) -> Expr:
    rates = setting().rates
    if (of, x) not in rates:
        found = Expr(1) if of is x else _chain_rule(of, x) if is_known(of) else None
        if found is None:
            found = exact(setting().users.differentiate(Expr(of).value, [x]))
        rates[of, x] = found
    return rates[of, x]


def _chain_rule(of: Kernel, x: Kernel) -> Expr | None:
    terms = []
    for position, arg in enumerate(arguments(of)):
        if inner := derivative(arg, x):
            if (outer := partial(of, position)) is None:
                return None
            terms.append(outer * inner)
    return total(terms)


def partial(of: Kernel, position: int) -> Expr | None:
    """The derivative of a known kernel by one of its arguments."""
    if of.name == EXP:
        return Expr(of)
    if of.name == POWER:
        base, exponent = arguments(of)
        return Expr(of) * (log(base) if position else exponent / base)
    function = in_force(of.name, setting().arithmetic)
    found = function and function.derivative(setting(), of.args, position)
    return None if found is None else reduced(found)


def replaced(f: Expr, images: Mapping[Kernel, Operand]) -> Expr:
    """Put values for some kernels, but not inside others."""
    scalars = {k: Expr(images[k]).value for k in f.kernels if k in images}
    if not scalars:
        return f
    above, below = [
        reduced(substitute(p.value, scalars, setting().arithmetic)) for p in (f.num, f.den)
    ]
    return above / below


def rebuilt(f: Expr, change: Callable[[Kernel], Expr | None]) -> Expr:
    """Change kernels from the innermost outwards. The user's operators are not entered."""
    images: dict[Kernel, Expr] = {}

    def of_value(value: Expr) -> Expr:
        return replaced(
            value, {k: new for k in value.kernels if (new := of_kernel(k)).kernel is not k}
        )

    def of_kernel(of: Kernel) -> Expr:
        if of not in images:
            args = list(map(of_value, arguments(of))) if is_known(of) and of.name != ROOT_OF else []
            new = call(of.name, *args) if args and args != arguments(of) else Expr(of)
            changes = {k: found for k in new.kernels if (found := change(k)) is not None}
            images[of] = replaced(new, changes)
        return images[of]

    return of_value(f)


def substituted(f: Expr, given: Mapping[Kernel, Operand]) -> Expr:
    """Put values for kernels, all at once and at any depth."""
    images = {k: Expr(image) for k, image in given.items()}
    scalars = {k: image.value for k, image in images.items()}

    def of_value(value: Expr) -> Expr:
        return replaced(
            value, {k: new for k in value.kernels if (new := of_kernel(k)).kernel is not k}
        )

    def of_kernel(of: Kernel) -> Expr:
        if of not in images:
            if scalars.keys().isdisjoint(within(of.inner)):
                images[of] = Expr(of)
            elif is_known(of):
                images[of] = call(of.name, *map(of_value, arguments(of)))
            else:
                images[of] = exact(sub(setting().users, scalars, Expr(of).value))
        return images[of]

    return of_value(f)


def at_point(f: Expr, x: Kernel, point: Expr) -> Expr:
    """The value at a point. That of a name Y that depends on X is SUB(X=point, Y)."""
    names = [k for k in varying(f, x) if not k.args and k is not x]
    held = {k: kernel(SUB, (Expr(x).value, point.value, Expr(k).value)) for k in names}
    return replaced(substituted(f, {x: point}), held)


def collected(f: Expr, kernels: Iterable[Kernel]) -> dict[Expr, Expr]:
    """The coefficient of each product of some kernels in the numerator, over the denominator."""
    groups = forms.collect(parts(f.value)[0], frozenset(kernels))
    ordered = sorted(groups, key=lambda powers: [(k.key, -n) for k, n in powers])
    return {Expr(from_monomial(m)): Expr(scalar(groups[m])) / f.den for m in ordered}


def powers_of(monomial: Expr) -> list[tuple[Kernel, int]]:
    """The powers of the kernels in a single term, which are negative below the line."""
    above, below = [forms.leading_term(part)[1] for part in parts(monomial.value)]
    return [*above, *[(k, -n) for k, n in below]]


def split_constant(f: Expr, x: Kernel) -> tuple[Expr, Expr]:
    """An expression as the factor that does not vary, and the rest."""
    contents = []
    for form in parts(f.value):
        content: forms.Form = 0
        for part in forms.collect(form, frozenset(varying(f, x))).values():
            content = setting().arithmetic.gcd(content, part)
        contents.append(Expr(scalar(content)))
    constant = contents[0] / contents[1] * (-1 if f.looks_negative else 1)
    return constant, f / constant


def constant_term(f: Expr, x: Kernel) -> Expr:
    """The sum of the terms that do not vary, unless the denominator does."""
    return Expr(0) if varying(f.den, x) else collected(f, varying(f, x)).get(Expr(1), Expr(0))


def finest_powers(kernels: Iterable[Kernel]) -> dict[Expr, dict[Kernel, int]]:
    """For each family among some kernels, the power of which they are all whole powers.

    SQRT(X) and X**(1/3) give X**(1/6), with 3 and 2.
    """
    families: dict[Family, dict[Kernel, Fraction]] = {}
    for each in kernels:
        if found := family_of(each):
            families.setdefault(found[0], {})[each] = found[1]
    finest = {}
    for (base, unit), shares in families.items():
        common = math.lcm(*[share.denominator for share in shares.values()])
        exponent = Expr(unit) / common
        generator = exp(exponent) if base is None else Expr(base) ** exponent
        finest[generator] = {k: int(share * common) for k, share in shares.items()}
    return finest


def root_index(of: Kernel) -> int:
    """2 for a square root, and so on, and 0 for what is no root."""
    found = family_of(of)
    return found[1].denominator if found and of.name == POWER and found[0].unit == 1 else 0


def as_exponentials(f: Expr, x: Kernel) -> Expr:
    """Write A**X as EXP(X*LOG(A))."""

    def change(of: Kernel) -> Expr | None:
        is_exponential = of.name == POWER and varying(Expr(of.args[1]), x)
        return exp(Expr(of.args[1]) * log(of.args[0])) if is_exponential else None

    return rebuilt(f, change)


def as_powers(f: Expr) -> Expr:
    """Write EXP(X*LOG(A)) as A**X."""

    def change(of: Kernel) -> Expr | None:
        if of.name != EXP or not of.args:
            return None
        [exponent] = arguments(of)
        logs = [k for k, n in powers_of(exponent.num) if k.name == "LOG" and k.args and n == 1]
        return Expr(logs[0].args[0]) ** (exponent / logs[0]) if len(logs) == 1 else None

    return rebuilt(f, change)
