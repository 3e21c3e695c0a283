"""The cards that give expressions, and substitutions for them."""

from collections.abc import Collection

from engine.errors import AlgebraError
from engine.forms.kernel import Kernel, kernel, within
from engine.forms.quotient import Scalar, from_kernel, kernels_of
from engine.physics.space import DOT
from engine.schoonschip.cards.table import card
from engine.schoonschip.evaluation.evaluator import subscripted
from engine.schoonschip.expressions import laurent, terms
from engine.schoonschip.reader.parser import Name, Node, Parser, bare_name
from engine.schoonschip.reader.scanner import Card, spelt, syntax_error
from engine.schoonschip.sections.section import Section
from engine.schoonschip.substitution.compositions import VectorValues
from engine.schoonschip.substitution.left_sides import LeftSide
from engine.schoonschip.substitution.rules import Substitution
from engine.schoonschip.workspace.library import FORMULAS, KEPT, distinct, read_formula
from engine.schoonschip.workspace.names import VECTOR

_KEYWORDS = ("AINBE", "ADISO")
_ANY_SLOT = kernel(" slot")


@card("Z name(dummies)=expression", "Z R=(A+B)**2")
def _z(section: Section, of: Card, parser: Parser) -> None:
    """An expression to work on. Integers in place of dummies make a family, as in Z T(3)=A."""
    name, dummies = heading(section, parser)
    parser.expect("=")
    section.infer(body := parser.expression())
    section.define(of, name, dummies, body)


def heading(section: Section, parser: Parser) -> tuple[str, tuple[str, ...]]:
    """The name of an expression with any subscripts, and its dummies."""
    head = parser.reference()
    dummies = [name for arg in head.args if (name := bare_name(arg))]
    if len(dummies) == len(head.args):
        return head.name, distinct(dummies)
    if name := subscripted(head.name, [section.evaluator.scalar(arg, {}) for arg in head.args]):
        return name, ()
    raise syntax_error("the arguments on the left must be all names or all integers", head.offset)


@card("X name(dummies)=expression", "X FAC(N)=DK(N,0)+DT(N-1)*N*FAC(N-1)\nZ R=FAC(5)")
def _x(section: Section, _: Card, parser: Parser) -> None:
    """A built-in function of your own. It is worked out wherever it is used."""
    name, formula = read_formula(parser)
    section.infer(formula.body, formula.dummies)
    section.library.remove(KEPT, name)
    section.library.workspace.set(FORMULAS, name, spelt(parser.tokens))


@card("ID,pattern=expression", "Z R=A*Y**2+Y\nID,Y**N+=Y**(N+1)/(N+1)")
def _id(section: Section, of: Card, parser: Parser) -> None:
    """A substitution on a new level. A name with + after it is a dummy, and one with ++ takes any
    number of arguments. Before the pattern, AINBE allows other functions in between, and ADISO
    also allows any order."""
    section.close_level()
    _al(section, of, parser)


@card("AL,pattern=expression", "Z R=A+2*B\nID,A=B\nAL,B=A")
def _al(section: Section, of: Card, parser: Parser) -> None:
    """A substitution on the last level. It sees nothing that was matched or put in there."""
    words = set()
    while parser.peek(1).text == "," and (word := parser.take(*_KEYWORDS)):
        words.add(word.text)
        parser.expect(",")
    left, dummies = parser.pattern()
    parser.expect("=")
    right = parser.expression()
    for side in (left, right):
        section.infer(side, dummies)
    evaluator = section.evaluator
    if vector := _whole_vector(section, left, dummies):
        if not section.level or not isinstance(rule := section.level[-1], VectorValues):
            section.level.append(rule := VectorValues(of, evaluator))
        rule.add(vector, _vector_value(section, right, dummies))
        return
    pattern = LeftSide(left, dummies, evaluator).pattern()
    section.put_in |= section.symbols_in(right, dummies)
    pattern = pattern._replace(in_between=bool(words), disorder="ADISO" in words)
    section.level.append(Substitution(of, pattern, right, evaluator))


def _whole_vector(section: Section, left: Node, dummies: Collection[str]) -> Kernel | None:
    """The vector of P=... or P(MU+)=..."""
    if not isinstance(left, Name) or section.names.kind(left.name) != VECTOR:
        return None
    is_whole = [bare_name(arg) for arg in left.args] == list(dummies) and len(dummies) < 2
    return kernel(left.name) if is_whole and left.name not in dummies else None


def _vector_value(section: Section, right: Node, dummies: Collection[str]) -> Scalar:
    """Q(MU) with a dummy index is the vector Q."""
    found = section.evaluator.terms(right, dict.fromkeys(dummies, from_kernel(_ANY_SLOT)))
    vectors = {
        of: next(iter(of.inner - {_ANY_SLOT}), of)
        for part in found.values()
        for of in part.kernels
        if of.name == DOT and _ANY_SLOT in of.inner
    }
    value = terms.to_scalar({f: laurent.renamed(part, vectors) for f, part in found.items()})
    if _ANY_SLOT in within(kernels_of(value)):
        raise AlgebraError("VECTOR EXPECTED", "the dummy must be the index of a vector")
    return value
