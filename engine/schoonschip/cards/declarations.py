"""The cards that say what names are."""

from engine.schoonschip.cards.table import card
from engine.schoonschip.reader.parser import Parser
from engine.schoonschip.reader.scanner import Card, spelt
from engine.schoonschip.sections.section import Section
from engine.schoonschip.workspace.names import (
    CONJUGATES,
    FUNCTION,
    HERMITIAN,
    INDEX,
    SYMBOL,
    USUAL,
    VECTOR,
)


def _declare(section: Section, parser: Parser, kind: str) -> None:
    for name in parser.names():
        section.names.declare(name, kind)


@card("SYMBOLS a,b,...", "SYMBOLS Y,A\nZ R=(A+Y)**2")
def _symbols(section: Section, _: Card, parser: Parser) -> None:
    """Declare symbols, which commute. They are printed in this order."""
    _declare(section, parser, SYMBOL)


@card("INDEX mu,nu=dimension,...", "VECTORS P,Q\nINDEX MU,A=N**2-1\nZ R=P(MU)*Q(MU)*DK(A,A)")
def _index(section: Section, _: Card, parser: Parser) -> None:
    """Declare indices. One that a term has twice is summed over its dimension, which is that of
    DIMENSION unless it has its own."""

    def declare() -> None:
        section.names.declare(name := parser.name(), INDEX)
        section.names.set_dimension(name, _dimension_text(parser) if parser.take("=") else None)

    parser.several(declare)


@card("DIMENSION n", "DIMENSION D\nINDEX MU\nZ R=GAM(1,MU,P,MU,Q)\nTRACE 1")
def _dimension(section: Section, _: Card, parser: Parser) -> None:
    """Set the number of dimensions, which may be any polynomial. It starts as 4."""
    section.names.set_dimension(USUAL, _dimension_text(parser))


def _dimension_text(parser: Parser) -> str:
    tokens = parser.argument()
    (alone := Parser(tokens, tokens[-1].offset)).expression()
    alone.finish()
    return spelt(tokens)


@card("HERMITIAN f,g,...", "HERMITIAN T\nZ R=CONJG(T(J,A,B,K))")
def _hermitian(section: Section, _: Card, parser: Parser) -> None:
    """Have CONJG reverse the arguments of functions that stand for products of such matrices."""
    for name in parser.names():
        section.library.workspace.set(HERMITIAN, name)


@card("VECTORS p,q,...", "VECTORS P,Q\nZ R=(P+Q).(P-Q)")
def _vectors(section: Section, _: Card, parser: Parser) -> None:
    """Declare four-vectors. P.Q is a dot product, and P(MU) a component."""
    _declare(section, parser, VECTOR)


@card("FUNCTIONS f,g,...", "FUNCTIONS F,G\nZ R=(F+G)**2")
def _functions(section: Section, _: Card, parser: Parser) -> None:
    """Declare functions, which do not commute and need not have arguments."""
    _declare(section, parser, FUNCTION)


@card("COMPLEX a=conjugate,...", "COMPLEX A=AC\nZ R=(A+I)*CONJG(A+I)")
def _complex(section: Section, _: Card, parser: Parser) -> None:
    """Give symbols, vectors or functions their conjugates, for CONJG. Other names are real."""

    def pair() -> tuple[str, str]:
        name = parser.name()
        parser.expect("=")
        return name, parser.name()

    for name, other in parser.several(pair):
        section.library.workspace.set(CONJUGATES, name, other)
        section.library.workspace.set(CONJUGATES, other, name)
        if kind := section.names.kind(name):
            section.names.declare(other, kind)
