"""What a workspace holds, told in the statements that would define it again."""

from collections.abc import Iterator

from engine.machine.machine import SIDE
from engine.machine.modes import Holding
from engine.machine.workspace import Workspace
from engine.reduce.runtime import tables


def holdings(workspace: Workspace) -> Iterator[Holding]:
    for section in (_names, _declarations, _language, _rules, _switches):
        yield from section(workspace)


def _names(workspace: Workspace) -> Iterator[Holding]:
    for _, _, entry in workspace.in_order(tables.NAMES):
        head, made, _ = entry.text.partition(" = ")
        yield Holding("names", head, f"MAKE {entry.text}" if made else f"SM {head} =", entry)
    for _, name, entry in workspace.in_order(tables.ARRAYS):
        yield Holding("names", name, f"ARRAY {name}({entry.text})", entry)
        for _, key, element in workspace.in_order(tables.elements_of(name)):
            yield Holding("names", f"{name}({key})", f"{name}({key}) :=", element)
    for _, name, entry in workspace.in_order(tables.PROCEDURES):
        yield Holding("names", name, entry.text, entry)


def _declarations(workspace: Workspace) -> Iterator[Holding]:
    for _, name, entry in workspace.in_order(tables.DECLARED):
        for word in entry.text.split() or ["OPERATOR"]:
            yield Holding("rules", name, f"{word} {name}", entry)
    for _, name, entry in workspace.in_order(tables.DEPENDENT):
        yield Holding("rules", name, f"DEPEND {', '.join([name, *entry.text.split()])}", entry)
    for _, name, entry in workspace.in_order(tables.ANGLES):
        yield Holding("rules", name, f"HARMONIC {name}", entry)
    for _, key, entry in workspace.in_order(tables.PHYSICS):
        joint = " = " if " " in key else " "
        statement = key + (entry.text and joint + entry.text)
        yield Holding("rules", key.split()[-1], statement, entry)
    for _, name, entry in workspace.in_order(tables.WEIGHTS):
        yield Holding("rules", name, f"WEIGHT {name} = {entry.text}", entry)


def _language(workspace: Workspace) -> Iterator[Holding]:
    for _, name, entry in workspace.in_order(tables.DEFINED):
        yield Holding("rules", name, f"DEFINE {name} = {entry.text}", entry)
    words = {tables.INFIX: "INFIX", tables.SHARED: "SHARE", tables.REMEMBERED: "REMEMBER"}
    for table, name, entry in workspace.in_order(*words):
        yield Holding("rules", name, f"{words[table]} {name}", entry)


def _rules(workspace: Workspace) -> Iterator[Holding]:
    for kind, left, entry in workspace.in_order(*tables.KINDS):
        if entry.text:
            yield Holding("rules", left, _rule(kind, left, entry.text), entry)
        else:
            yield Holding("names", left, f"{left} :=", entry)
    for _, relation, entry in workspace.in_order(SIDE):
        yield Holding("rules", relation, f"SIDE {relation}", entry)


def _rule(kind: str, key: str, right: str) -> str:
    if kind not in tables.FOR_ALL.values():
        return f"{kind} {key} = {right}"
    left, when, condition = key.partition(" WHEN ")
    return f"{kind.split()[-1]} {left} => {right}{when}{condition}"


def _switches(workspace: Workspace) -> Iterator[Holding]:
    for _, switch, entry in workspace.in_order(tables.SWITCHES):
        yield Holding("switches", switch, f"{entry.text} {switch}", entry)
    for _, name, entry in workspace.in_order(tables.NUMBERS):
        yield Holding("switches", name, f"{name} {entry.text}", entry)
    lists = {"ORDER": tables.ORDERED, "KORDER": tables.KERNEL_ORDER, "FACTOR": tables.FACTORED}
    for word, table in lists.items():
        if rows := workspace.in_order(table):
            names = ", ".join(name for _, name, _ in rows)
            yield Holding("switches", word, f"{word} {names}", rows[-1][2])
