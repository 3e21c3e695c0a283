"""Gamma matrices and spinors, in Pauli's metric: P.P is minus the square of the mass."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cache, partial
from typing import TypeAlias

from engine.errors import AlgebraError
from engine.forms import polynomial as forms
from engine.forms.kernel import Kernel, kernel
from engine.forms.quotient import Scalar, from_kernel
from engine.physics.contraction import check_indices
from engine.physics.strings import GAMMA5, String, standard
from engine.physics.traces import Tracer
from engine.schoonschip.expressions import terms
from engine.schoonschip.expressions.laurent import Laurent
from engine.schoonschip.expressions.terms import IMAGINARY, Functions, Terms
from engine.schoonschip.tensors.vectors import dot, multilinear, slots_of
from engine.schoonschip.workspace.names import Names

Chain: TypeAlias = list[Kernel]  # the functions of one line, from a spinor to a spinor at most

GAMMA, SPINOR, ADJOINT = "GAM", "UG", "UBG"  # the first argument of each names its line
COUNTS = {GAMMA: (2,), SPINOR: (3, 4), ADJOINT: (3, 4)}
_G5 = kernel("G5")


def is_dirac(of: Kernel) -> bool:
    return len(of.args) in COUNTS.get(of.name, ())


def gammas(line: Scalar, vectors: Sequence[Scalar], names: Names) -> Terms:
    """Each matrix is a function of its own, so that patterns can pick it out."""
    return multilinear(vectors, names, lambda slots: terms.term(1, (), _matrices(line, slots)))


def _matrices(line: Scalar, slots: Sequence[Kernel]) -> Functions:
    return tuple([kernel(GAMMA, (line, from_kernel(_G5 if s is GAMMA5 else s))) for s in slots])


def _string(chain: Sequence[Kernel]) -> String:
    if any(of.name != GAMMA for of in chain):
        raise AlgebraError("SPINOR IN A TRACE", "SPIN sums over spins, and then takes the trace")
    return tuple([GAMMA5 if slot is _G5 else slot for _, slot in slots_of(tuple(chain))])


class Tracers:
    """One for each dimension that the indices of lines have."""

    def __init__(self, names: Names) -> None:
        self.names = names
        self._known = cache(lambda n: Tracer(names.space._replace(dimension=n)))
        self.projector = cache(partial(_projector, names=names))

    def of(self, strings: Sequence[String]) -> Tracer:
        return self._known(self.names.space.dimension_of(*[s for of in strings for s in of]))


def traced(lines: Sequence[Scalar], tracers: Tracers, batch: Terms) -> Iterator[Terms]:
    places = {line: place for place, line in enumerate(lines)}
    place_of = cache(lambda of: places.get(of.args[0], -1) if is_dirac(of) else -1)
    for functions, part in batch.items():
        check_indices(slots_of(tuple(filter(is_dirac, functions))), tracers.names.space)
        chains: list[Chain] = [[] for _ in range(len(lines) + 1)]
        for of in functions:
            chains[place_of(of)].append(of)
        others, strings = tuple(chains.pop()), list(map(_string, chains))
        whole = forms.multiply(part.form, 4 ** len(lines))
        if form := tracers.of(strings).traces(whole, strings).get(()):
            yield {others: part._replace(form=form)}


def standardised(line: Scalar, names: Names, batch: Terms) -> Iterator[Terms]:
    """Each run of matrices of a line in its standard form, where its first matrix was."""
    for functions, part in batch.items():
        factors = [
            _standard(run, names) if _is_matrix(run[0], line) else terms.term(1, (), tuple(run))
            for run in _runs(functions, line)
        ]
        yield terms.product([{(): part}, *factors])


def _is_matrix(of: Kernel, line: Scalar) -> bool:
    return of.name == GAMMA and is_dirac(of) and of.args[0] == line


def _runs(functions: Functions, line: Scalar) -> list[Chain]:
    """Only the matrices of other lines are sure to commute with those of this one."""
    runs: list[Chain] = []
    current: Chain = []
    for of in functions:
        if not _is_matrix(of, line):
            runs.append([of])
            current = current if is_dirac(of) and of.args[0] != line else []
        elif current:
            current.append(of)
        else:
            runs.append(current := [of])
    return runs


def _standard(run: Chain, names: Names) -> Terms:
    space = names.space._replace(dimension=names.space.dimension_of(*_string(run)))
    found = standard(_string(run), space).items()
    return {_matrices(run[0].args[0], string): Laurent(form) for string, form in found}


def spin_summed(momentum: Scalar, tracers: Tracers, batch: Terms) -> Iterator[Terms]:
    """Join the chain that ends in a particle's spinor to the one that starts with its adjoint."""
    for functions, part in batch.items():
        chains = _chains(functions)
        left = [c for c in chains if c[-1].name == SPINOR and c[-1].args[2] == momentum]
        right = [c for c in chains if c[0].name == ADJOINT and c[0].args[2] == momentum]
        if not left and not right:
            yield {functions: part}
            continue
        _check_pair(left, right)
        check_indices(slots_of(tuple(filter(is_dirac, functions))), tracers.names.space)
        others = [f for f in functions if not is_dirac(f)]
        others += [f for c in chains if c is not left[0] and c is not right[0] for f in c]
        yield terms.multiply({tuple(others): part}, _joined(left[0], right[0], tracers))


def _chains(functions: Functions) -> list[Chain]:
    chains: list[Chain] = []
    unfinished: dict[Scalar, Chain] = {}
    for of in filter(is_dirac, functions):
        if of.name == ADJOINT or of.args[0] not in unfinished:
            chains.append([])
            unfinished[of.args[0]] = chains[-1]
        (unfinished.pop if of.name == SPINOR else unfinished.__getitem__)(of.args[0]).append(of)
    return chains


def _check_pair(left: list[Chain], right: list[Chain]) -> None:
    spinors = [*[chain[-1] for chain in left], *[chain[0] for chain in right]]
    if len(left) != 1 or len(right) != 1 or len({(s.args[1], len(s.args)) for s in spinors}) > 1:
        cause = "a term must have one UG and one UBG of the momentum, alike in mass and spin"
        raise AlgebraError("UNMATCHED SPINOR", cause)


def _joined(left: Chain, right: Chain, tracers: Tracers) -> Terms:
    line, projector = left[-1].args[0], tracers.projector(left[-1], right[0])
    if left is right:
        loop = terms.multiply(terms.term(1, (), tuple(left[1:-1])), projector)
        return terms.total(traced([line], tracers, loop))
    after = tuple([kernel(of.name, (line, *of.args[1:])) for of in right[1:]])
    return terms.product([terms.term(1, (), tuple(left[:-1])), projector, terms.term(1, (), after)])


def _projector(spinor: Kernel, adjoint: Kernel, names: Names) -> Terms:
    """The sum over spins of a spinor times its adjoint, which has the norm 2*M."""
    line, mass, momentum = spinor.args[:3]
    slashed = gammas(line, [momentum], names)
    minus_i = terms.term(-1, ((IMAGINARY, 1),))
    half = terms.total([terms.multiply(minus_i, slashed), terms.from_scalar(mass)])
    if len(spinor.args) == 3:
        return half
    return terms.multiply(half, _transverse(spinor, adjoint.args[3], slashed, names))


def _transverse(spinor: Kernel, nu: Scalar, slashed: Terms, names: Names) -> Terms:
    """Rarita and Schwinger's factor: the metric less a third of two matrices, all across P."""
    line, mass, momentum, mu = spinor.args
    scale = terms.reciprocal(terms.product([terms.from_scalar(mass)] * 2))
    along = [terms.multiply(dot([momentum, index], names), scale) for index in (mu, nu)]
    across = [
        terms.total([gammas(line, [index], names), terms.multiply(part, slashed)])
        for index, part in zip((mu, nu), along, strict=True)
    ]
    metric = [dot([mu, nu], names), terms.multiply(along[0], dot([momentum, nu], names))]
    return terms.total([*metric, terms.product([terms.term(Fraction(-1, 3)), *across])])
