"""Values as SymPy's, and back. They cross as trees, and no text of the user's is evaluated.

Importing this module imports SymPy.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import cache
from typing import Any

import sympy

from engine.errors import AlgebraError
from engine.forms import polynomial as forms
from engine.forms.angles import PI
from engine.forms.kernel import Kernel, kernel
from engine.forms.powers import IMAGINARY, POWER
from engine.forms.quotient import Scalar, parts
from engine.forms.values import Compound, Value, scalar_of
from engine.functions import FUNCTIONS, in_force, spelled
from engine.functions.expressions import Expr, NameTakenError, call, exp, product, total, working_in
from engine.functions.table import Simplifying
from engine.rules.derivatives import DF, INT, SUB, split_derivative

Basic = Any  # SymPy has no annotations
Differentiate = Callable[[Scalar, list[Kernel]], Scalar]

_INFINITY = "INFINITY"
_BINDERS = {INT: sympy.Integral, "SUM": sympy.Sum, "PROD": sympy.Product}
# SymPy's functions that are formulas in ours.
_REWRITTEN: dict[Basic, Callable[..., Basic]] = {
    sympy.erfc: lambda z: 1 - sympy.erf(z),
    sympy.li: lambda z: sympy.Ei(sympy.log(z)),
    sympy.acot: lambda z: sympy.atan(1 / z),
    sympy.exp_polar: sympy.exp,
    sympy.polar_lift: lambda z: z,
    sympy.harmonic: lambda *args: sympy.harmonic(*args).rewrite(sympy.polygamma),
    sympy.Heaviside: lambda z, *_: (sympy.sign(z) + 1) / 2,
    sympy.beta: lambda a, b: sympy.gamma(a) * sympy.gamma(b) / sympy.gamma(a + b),
}
_LONGER = {"LAMBERT_W": sympy.LambertW}  # with the argument that may be left out


def cannot_cross(what: object, why: str = "there is nothing like it here") -> AlgebraError:
    return AlgebraError(f"{str(what)[:40]} CANNOT CROSS FROM SYMPY", why)


@cache
def _maker(spelling: str, count: int) -> Callable[..., Basic]:
    """The text is from the table of functions."""
    if "#" not in spelling:
        return getattr(sympy, spelling)  # type: ignore[no-any-return]
    names = [f"_{n}" for n in range(count)]
    return sympy.Lambda(tuple(map(sympy.Symbol, names)), sympy.sympify(spelled(spelling, names)))  # type: ignore[no-any-return]


@cache
def _our_names() -> dict[Basic, str]:
    words = {name: f.spellings.sympy or "#" for name, f in FUNCTIONS.items()}
    return {getattr(sympy, word): name for name, word in words.items() if "#" not in word}


class Bridge:
    """`images` gives chosen kernels their counterparts, such as symbols that are positive. Other
    names become symbols and undefined functions, and `spelling` says how they are spelt."""

    def __init__(
        self,
        simplifier: Simplifying,
        differentiate: Differentiate,
        images: Mapping[Kernel, Basic] | None = None,
        spelling: Callable[[str], str] = str,
    ) -> None:
        self._simplifier = simplifier
        self._differentiate = differentiate
        self._spelling = spelling
        self._images: dict[Kernel, Basic] = dict(images or {})
        self._sources: dict[Basic, Expr] = {image: Expr(k) for k, image in self._images.items()}

    def to_sympy(self, value: Value) -> Basic:
        """A list becomes a Python list, an equation an Eq, and a matrix a Matrix."""
        if not isinstance(value, Compound):
            num, den = map(self._of_form, parts(value))
            return num / den
        items = [self.to_sympy(item) for item in value.items]
        if value.kind == "matrix":
            return sympy.Matrix(len(items) // value.columns, value.columns, items)
        return items if value.kind == "list" else sympy.Eq(*items, evaluate=False)

    def _of_form(self, form: forms.Form) -> Basic:
        power = cache(lambda k, n: self._of_kernel(k) ** n)
        return sympy.Add(*[sympy.Mul(c, *[power(*p) for p in m]) for c, m in forms.terms(form)])

    def _of_kernel(self, of: Kernel) -> Basic:
        if of not in self._images:
            self._images[of] = self._of_operator(of) if of.args else self._of_name(of.name)
        return self._images[of]

    def _of_name(self, name: str) -> Basic:
        constants = {IMAGINARY: sympy.I, _INFINITY: sympy.oo}
        constants |= {PI: sympy.pi} if self._simplifier.arithmetic.constants else {}
        return constants[name] if name in constants else sympy.Symbol(self._spelling(name))

    def _of_operator(self, of: Kernel) -> Basic:
        name, args = of.name, [self.to_sympy(arg) for arg in of.args]
        if name == POWER:
            return sympy.Pow(*args)
        if name == DF:
            return sympy.Derivative(args[0], *map(self._of_kernel, split_derivative(of)[1]))
        if name == SUB:
            return sympy.Subs(args[-1], tuple(args[:-1:2]), tuple(args[1::2]))
        if name in _BINDERS and len(args) in (4, 2 if name == INT else 4) and args[1].is_Symbol:
            return _BINDERS[name](args[0], tuple(args[1:]))
        function = in_force(name, self._simplifier.arithmetic)
        if function and (spelling := function.spellings_for(len(args)).sympy):
            return _maker(spelling, len(args))(*args)
        if function and name in _LONGER:
            return _LONGER[name](*args)
        return sympy.Function(self._spelling(name))(*args)

    def from_sympy(self, thing: Basic) -> Value:
        if isinstance(thing, sympy.MatrixBase):
            return Compound(
                "matrix", tuple([scalar_of(self.from_sympy(e)) for e in thing]), thing.cols
            )
        if isinstance(thing, list | tuple | sympy.Tuple | sympy.Eq):
            kind, items = (
                ("equation", thing.args) if isinstance(thing, sympy.Eq) else ("list", thing)
            )
            return Compound(kind, tuple(map(self.from_sympy, items)))  # type: ignore[arg-type]
        with working_in(self._simplifier):
            try:
                return self._ours(sympy.sympify(thing, strict=True)).value
            except NameTakenError as taken:
                raise cannot_cross(taken, "that name is in use as yours") from None
            except sympy.SympifyError:
                raise cannot_cross(type(thing).__name__) from None

    def _ours(self, e: Basic) -> Expr:
        if e not in self._sources:
            self._sources[e] = self._of_atom(e) if e.is_Atom else self._of_node(e)
        return self._sources[e]

    def _of_atom(self, e: Basic) -> Expr:
        if e.is_Rational or e.is_Float:
            exact = sympy.Rational(str(e)) if e.is_Float else e
            return Expr(int(exact.p)) / int(exact.q)
        if e.is_Symbol:
            return Expr(kernel(our_spelling(e.name)))
        if e in (sympy.E, sympy.EulerGamma):
            return exp(1) if e is sympy.E else -call("PSI", 1)
        names = {sympy.I: IMAGINARY, sympy.pi: PI, sympy.oo: _INFINITY, -sympy.oo: _INFINITY}
        if e not in names:
            raise cannot_cross(e)
        return Expr(kernel(names[e])) * (-1 if e == -sympy.oo else 1)

    def _of_node(self, e: Basic) -> Expr:
        if e.func in _REWRITTEN:
            return self._ours(_REWRITTEN[e.func](*e.args))
        if isinstance(e, sympy.Derivative):
            variables = [k for v in e.variables for k in self._ours(v).kernels]
            return Expr(self._differentiate(self._ours(e.expr).value, variables))
        for name, binder in _BINDERS.items():
            if isinstance(e, binder):
                body = binder(e.function, *e.limits[:-1]) if e.limits[1:] else e.function
                return self._applied(name, [body, *e.limits[-1]])
        if isinstance(e, sympy.core.function.AppliedUndef):
            return self._applied(our_spelling(e.name), e.args)
        if not (e.is_Add or e.is_Mul or e.is_Pow or e.func in _our_names()):
            raise cannot_cross(e.func.__name__)
        args = [self._ours(arg) for arg in e.args]
        if e.is_Add or e.is_Mul:
            return total(args) if e.is_Add else product(args)
        return args[0] ** args[1] if e.is_Pow else call(_our_names()[e.func], *args)

    def _applied(self, name: str, args: list[Basic]) -> Expr:
        return Expr(self._simplifier.apply(name, tuple([self._ours(arg).value for arg in args])))


def our_spelling(name: str) -> str:
    """Case is ignored, and whatever could not be typed in a name is escaped."""
    letters = [c.upper() if c.isascii() and (c.isalnum() or c == "_") else f"!{c}" for c in name]
    return "!" * (letters[0] == "_" or letters[0].isdigit()) + "".join(letters)
