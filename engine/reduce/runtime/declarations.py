"""Reading the declarations that a workspace holds."""

from collections.abc import Callable

from engine.forms.kernel import Kernel, Monomial
from engine.machine.workspace import Workspace
from engine.reduce.runtime.tables import DECLARED, DEPENDENT, WEIGHTS
from engine.rules.declarations import NONCOM, Declarations


def declarations_in(workspace: Workspace, product_of: Callable[[str], Monomial]) -> Declarations:
    """`product_of` reads the text of a kernel."""

    def read(text: str) -> Kernel:
        return product_of(text)[0][0]

    found = Declarations()
    for name, entry in workspace.table(DECLARED).items():
        if entry.text:
            found.properties[name] = frozenset(entry.text.split())
    found.noncommuting = {name for name, words in found.properties.items() if NONCOM in words}
    for name, entry in workspace.table(DEPENDENT).items():
        found.dependencies[name] = frozenset(map(read, entry.text.split()))
    for text, entry in workspace.table(WEIGHTS).items():
        found.weights[read(text)] = int(entry.text)
    return found
