"""The cards that say what becomes of results."""

from engine.schoonschip.cards.expressions import heading
from engine.schoonschip.cards.table import card
from engine.schoonschip.reader.parser import Parser
from engine.schoonschip.reader.scanner import Card
from engine.schoonschip.sections import freezing
from engine.schoonschip.sections.results import not_found
from engine.schoonschip.sections.section import Choice, Section
from engine.schoonschip.workspace import common_file
from engine.schoonschip.workspace.library import COMMON, FORMULAS, KEPT, SETTINGS, stem

_FROZEN = "Z R=(A+B+C)**3\nBRACKET A\nFREEZE R\n* YEP\nID,A=2\nEXPAND"


def _choose(choice: Choice, section: Section, of: Card, parser: Parser) -> None:
    if parser.is_done:
        choice.is_all = True
    else:
        choice.names |= dict.fromkeys(parser.several(lambda: heading(section, parser)[0]), of)


@card("KEEP names", "Z R=A+B\nZ S=A-B\nKEEP R\n* NEXT\nZ T=R**2")
def _keep(section: Section, of: Card, parser: Parser) -> None:
    """Keep only these results at * NEXT, or keep them in spite of * BEGIN."""
    _choose(section.keep, section, of, parser)


@card("PRINT names", "Z R=(A+B)**2\nPRINT R\n* YEP\nID,A=B")
def _print(section: Section, of: Card, parser: Parser) -> None:
    """Print these, even at * YEP, and even if they are kept from an earlier section."""
    _choose(section.print, section, of, parser)


@card("NPRINT names", "Z R=(A+B+C)**20\nNPRINT R")
def _nprint(section: Section, of: Card, parser: Parser) -> None:
    """Only count the terms of these results, or of all if there are no names."""
    _choose(section.nprint, section, of, parser)


@card("BRACKET symbols", "Z R=(A+B+C)**2\nBRACKET A")
def _bracket(section: Section, _: Card, parser: Parser) -> None:
    """Print results as factors * (term + term), with these symbols and all functions outside."""
    names = [] if parser.is_done else parser.names()
    section.library.workspace.set(SETTINGS, "BRACKET", " ".join(names))


@card("FREEZE names", _FROZEN)
def _freeze(section: Section, of: Card, parser: Parser) -> None:
    """Put DF(name,n) for each bracket of these results, so that substitutions pass it by."""
    _choose(section.freeze, section, of, parser)


@card("EXPAND", _FROZEN)
def _expand(section: Section, of: Card, _: Parser) -> None:
    """Put back the brackets that were frozen."""
    section.command(of, freezing.expander(section.evaluator))


@card("NAMES names", "Z R=A+B\n* NEXT\nNAMES R\nZ S=R**2")
def _names(section: Section, _: Card, parser: Parser) -> None:
    """Make sure that these are kept or common expressions, and will not be taken for symbols."""
    known = [*section.library.names(KEPT), *section.library.names(FORMULAS), *section.definitions]
    for name in parser.names():
        if name not in map(stem, known):
            raise not_found(name, known)


@card("COMMON names", "COMMON R\nZ R=A+B\n* BEGIN\nZ S=R**2")
def _common(section: Section, _: Card, parser: Parser) -> None:
    """Keep these expressions always, with their latest values, and for WRITE COMMON."""
    for name in parser.several(lambda: heading(section, parser)[0]):
        section.library.workspace.set(COMMON, stem(name))


@card("WRITE COMMON", "COMMON R\nZ R=A+B\nWRITE COMMON")
def _write(section: Section, of: Card, parser: Parser) -> None:
    """Replace the common file with the common expressions, as the next * card leaves them."""
    parser.expect("COMMON")
    section.writes_common = of


@card("ENTER COMMON", "COMMON R\nZ R=A+B\nWRITE COMMON\n* BEGIN\nENTER COMMON\nZ S=R**2")
def _enter(section: Section, _: Card, parser: Parser) -> None:
    """Take in the expressions of the common file."""
    parser.expect("COMMON")
    library = section.library
    common_file.enter(library.machine.common, library, section.names, section.streams.shelf)
