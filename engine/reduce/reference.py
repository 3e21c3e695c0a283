"""Every topic of the language, and the reference page that is made from them.

`python -m engine.reduce.reference > docs/reference.md` writes the page.
"""

from collections.abc import Iterable

from engine.functions import FUNCTIONS
from engine.machine.modes import Topic
from engine.reduce.instructions import INSTRUCTIONS
from engine.reduce.operators import OPERATORS
from engine.reduce.runtime.settings import SWITCH_HELP

_POWERS = (
    "INSTRUCTION POWERS X, N $ BEGIN INTEGER K; VARIABLE P; LABEL L $\n"
    "SET P = 1 $\n"
    "L: SET P = P*X, K = K + 1 $ SM P $\n"
    "IF K < N THEN GO TO L ELSE RETURN $\n"
    "END\n"
    "POWERS A + B, 3 $"
)
_COUNT = "SM BEGIN INTEGER K; LABEL L; L: K := K + 1; IF K < 5 THEN GO TO L; RETURN K END $"
_STATEMENTS = [
    Topic(
        "INSTRUCTION",
        "INSTRUCTION name X, Y $ BEGIN ... END",
        "Define an instruction. Its arguments are passed by value.",
        _POWERS,
    ),
    Topic(
        "PROCEDURE",
        "PROCEDURE name(X, Y); statement;",
        "Define an operator by a statement. Its arguments are passed by value.",
        "PROCEDURE FAC N; IF N = 0 THEN 1 ELSE N*FAC(N - 1); SM FAC 20 $",
    ),
    Topic(
        "BEGIN",
        "BEGIN statements END",
        "A block, with its own variables and labels. << A; B >> has neither, and B is its value.",
        _COUNT,
    ),
    Topic(
        "SCALAR",
        "SCALAR U, V $",
        "Declare a block's variables. They start at 0.",
        "SM BEGIN SCALAR U; U := A + B; RETURN U**2 END $",
    ),
    Topic("INTEGER", "INTEGER M, N $", "Declare a block's counters. They start at 0.", _COUNT),
    Topic("VARIABLE", "VARIABLE U, V $", "The same as SCALAR.", "BEGIN VARIABLE U; SM U END $"),
    Topic("LABEL", "LABEL L $", "Declare a label, which is optional. L: marks its place.", _COUNT),
    Topic("GO", "GO TO L $", "Go on from a label of this block, or of one round it.", _COUNT),
    Topic("RETURN", "RETURN value $", "Leave the innermost block, with a value or none.", _COUNT),
    Topic(
        "IF",
        "IF condition THEN ... ELSE ...",
        "Choose a statement or a value. Conditions use = NEQ < > <= >= AND OR and NOT.",
        "IF 2**10 > 1000 THEN SM YES ELSE SM NO $",
    ),
    Topic(
        "FOR",
        "FOR K := 1 STEP 2 UNTIL N DO ...",
        "Count, where 1:N has a step of 1. FOR EACH X IN list walks a list. SUM, PRODUCT, COLLECT "
        "or JOIN in place of DO gathers the values.",
        "SM FOR EACH Y IN {A,B} COLLECT FOR K := 1:3 SUM Y**K $",
    ),
    Topic(
        "FORALL",
        "FOR ALL X, Y SUCH THAT condition LET ...",
        "Give rules in which X and Y stand for anything. MATCH or CLEAR may take the place of LET.",
        "FOR ALL N SUCH THAT N > 0 LET F(N) = N*F(N - 1) $ SM F(4) $",
    ),
    Topic(
        "WHILE",
        "WHILE condition DO ...",
        "Repeat a statement for as long as a condition holds.",
        "N := 1 $ WHILE N < 100 DO N := 3*N $ SM N $",
    ),
    Topic(
        "REPEAT",
        "REPEAT ... UNTIL condition",
        "Carry out a statement, and again until a condition holds.",
        "N := 1 $ REPEAT N := 3*N UNTIL N > 100 $ SM N $",
    ),
    Topic(
        "WHERE",
        "expression WHERE rules",
        "Simplify one expression under some more rules.",
        "SM COS(A)**4 WHERE COS(~X)**2 => 1 - SIN(X)**2 $",
    ),
    Topic(
        "WHEN",
        "F(~X) => value WHEN condition",
        "Limit a rule. ~X stands for anything, and ~~X also for a term or factor that is absent.",
        "LET F(~N) => 0 WHEN EVENP N $ SM F(2) + F(3) $",
    ),
    Topic(
        "COMMENT",
        "COMMENT any text;",
        "A remark, up to the next terminator. % begins one that ends with its line.",
        "COMMENT THE SQUARE; SM (A + B)**2 $",
    ),
]

_TENSORS = [
    Topic(
        "G",
        "G(L, P, ...)",
        "A product of gamma matrices on the fermion line L, each contracted with a vector or an "
        "index. A stands for gamma-5. The trace is taken, unless NOSPUR names the line.",
        "VECTOR P, Q $ SM (G(L,P) + M)*(G(L,Q) + M) $",
    ),
    Topic(
        "EPS",
        "EPS(P, Q, R, S)",
        "The antisymmetric tensor, contracted with four vectors or indices.",
        "VECTOR P, Q $ INDEX U, V $ SM EPS(P,Q,U,V)**2 $",
    ),
]

SECTIONS = {
    "Instructions": [instruction.topic for instruction in INSTRUCTIONS.values()],
    "Statements": _STATEMENTS,
    "Operators": [
        *[each.topic for name, each in OPERATORS.items() if name not in INSTRUCTIONS],
        *_TENSORS,
    ],
    "Functions": [
        Topic(name, f.usage, f.help, f"SM {f.example or f'DF({name}(X**2 + 1), X)'} $")
        for name, f in FUNCTIONS.items()
    ],
}


def page() -> str:
    lines = [
        "# REDUCE reference",
        "",
        "Everything here works in both REDUCE modes, and `.HELP name` shows it at the prompt. "
        "[reduce.md](reduce.md) explains the language. "
        "`python -m engine.reduce.reference > docs/reference.md` writes this page.",
    ]
    for title, topics in SECTIONS.items():
        rows = map(_row, sorted(topics))
        lines += _table(title, ["Name", "Usage", "Meaning", "Example"], rows)
    switches = [[f"`{name}`", text] for name, text in SWITCH_HELP.items()]
    return "\n".join([*lines, *_table("Switches", ["Name", "When on"], switches), ""])


def _row(topic: Topic) -> list[str]:
    example = " ".join(topic.example.split())
    meaning = topic.help.replace("*", "\\*").replace("~", "\\~").replace("<", "\\<")
    return [topic.name, f"`{topic.usage}`", meaning, example and f"`{example}`"]


def _table(title: str, heads: list[str], rows: Iterable[list[str]]) -> list[str]:
    lines = [f"| {' | '.join(row)} |" for row in [heads, ["---"] * len(heads), *rows]]
    return ["", f"## {title}", "", *lines]


if __name__ == "__main__":
    print(page(), end="")
