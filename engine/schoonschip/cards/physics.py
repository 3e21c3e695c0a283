"""The commands for gamma matrices and spinors. Each is a level of its own."""

from functools import partial

from engine.forms.quotient import Scalar
from engine.schoonschip.cards.table import card
from engine.schoonschip.reader.parser import Parser
from engine.schoonschip.reader.scanner import Card
from engine.schoonschip.sections.section import Section
from engine.schoonschip.tensors import dirac


def _values(section: Section, parser: Parser) -> list[Scalar]:
    values = [section.evaluator.scalar(node, {}) for node in parser.several(parser.expression)]
    return list(dict.fromkeys(values))


@card("TRACE lines", "INDEX MU\nZ R=GAM(1,MU)*(GAM(1,P)+M)*GAM(1,MU)*(GAM(1,Q)+M)\nTRACE 1")
def _trace(section: Section, of: Card, parser: Parser) -> None:
    """Take the trace of the gamma matrices of some lines. That of the unit matrix is 4."""
    tracers = dirac.Tracers(section.names)
    section.command(of, partial(dirac.traced, _values(section, parser), tracers))


@card("TRICK lines", "INDEX MU\nZ R=GAM(1,MU,Q,P,K,MU,G5)\nTRICK 1")
def _trick(section: Section, of: Card, parser: Parser) -> None:
    """Sum over the indices within lines, and put their matrices in order, with G5 first."""
    for line in _values(section, parser):
        section.command(of, partial(dirac.standardised, line, section.names))


@card("SPIN momenta", "X AMP=UBG(1,M,Q)*GAM(1,E)*UG(1,M,P)\nZ R=AMP*CONJG(AMP)\nSPIN P,Q")
def _spin(section: Section, of: Card, parser: Parser) -> None:
    """Sum over the spins of the particles with these momenta. A line that closes is traced."""
    tracers = dirac.Tracers(section.names)
    for momentum in _values(section, parser):
        section.command(of, partial(dirac.spin_summed, momentum, tracers))
