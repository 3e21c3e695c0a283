"""Generated code is compiled and run, and its numbers are compared with mpmath's."""

import cmath
import math
import re
import shutil
import subprocess
from functools import cache
from itertools import pairwise
from random import Random

import mpmath
import pytest

from engine.forms.kernel import kernel
from engine.forms.quotient import from_kernel
from engine.forms.values import Compound
from engine.forms.written import unwritten
from engine.functions import FUNCTIONS
from engine.machine.decks import Deck
from engine.machine.modes import MODES
from engine.machine.stack import deep_stack
from engine.printing.identifiers import Identifiers
from engine.printing.paper import linear, statement_lines
from tests.printing import samples
from tests.printing.samples import printed
from tests.support import read
from tty33.batch.runner import Runner

POINT = {"x": 0.7, "y": 1.3, "z": 0.4, "alpha": 2.1, "m": 3, "n": 2}
ORACLE = {name: getattr(mpmath, name) for name in dir(mpmath)} | {
    "abs": abs,
    "max": max,
    "min": min,
    "ceiling": mpmath.ceil,
    "fix": int,
    "round": mpmath.nint,
    "mod": lambda a, b: a - b * mpmath.floor(a / b),
    "acot": lambda x: mpmath.pi / 2 - mpmath.atan(x),
    "ln": mpmath.log,
    "logb": mpmath.log,
    "expt": mpmath.power,
    "psi": mpmath.digamma,
    "pochhammer": mpmath.rf,
}
HARD = {
    "floor(x+1)/ceiling(x+2)": 1 / 3,
    "m/n + (m + n)/(m*n)/x": 1.5 + 5 / 6 / 0.7,
    "(m + n)/(m - n + m*n)": 5 / 7,
    "sqrt(m) + sin(m*n) + max(m, x, 1) + m^(-n) + x^n + (-1)^m": 3**0.5
    + math.sin(6)
    + 2.49
    + 1 / 9,
    "sign(floor(z)) + sign(z - x) + round(5*n/4) + round(-5*n/4 + 1)": 0,
    "for k := 0:175 sum x^k/factorial(k)": math.exp(0.7),
    "for k := 0:200 sum (100*x)^k/factorial(k)": math.exp(70),
    "sin(for k := 0:180 sum (-z)^k/factorial(k))": math.sin(math.exp(-0.4)),
    "x^3000000000 + (m - n*n)^3 + sin(1)^(10^20 + 1)": -1,
    "sin(for k := 1:400 sum x^k)": math.sin(7 / 3),
    "(1 + x + y + z)^9/(alpha + x)^30": 3.4**9 / 2.8**30,
    "for k := 1:60 product cos(x + k/1000)": math.prod(
        math.cos(0.7 + k / 1e3) for k in range(1, 61)
    ),
    "begin scalar s; s := 0; for k := 1:250 do s := cos(s*x); return s end": float(
        mpmath.findroot(lambda s: mpmath.cos(0.7 * s) - s, 1)
    ),
    "pi*e^x*sqrt(2)": math.pi * math.exp(0.7) * 2**0.5,
}


@cache
def results(deck):
    records = []
    runner = Runner(MODES["reduce"], lambda _, record: records.append(record), 1 << 32)
    for statement in runner.statements(Deck(deck)):
        runner.run(statement)
    assert all(record.kind == "value" for record in records), records
    return records


def code(deck, language, optimised=False):
    records, known = results(deck), Identifiers()
    styles = [each.style._replace(notation=language, optimised=optimised) for each in records]
    styled = [each._replace(style=style) for each, style in zip(records, styles, strict=True)]
    with deep_stack():
        return "\n".join(line for each in styled for line in statement_lines(each, known=known))


def run_python(texts, _, result="f", **more):
    scopes = [vars(math) | POINT | more for _ in texts]
    for text, scope in zip(texts, scopes, strict=True):
        exec(text, scope)
    return [eval(result, scope) for scope in scopes]


def run_fortran(texts, folder, result="f", declared=""):
    cards = ["      implicit double precision (a-h,o-z)", declared]
    cards += [f"      {name}={x}D0" for name, x in POINT.items()]
    cards += [card for text in texts for card in (text, f"      print *, {result}")]
    return _compiled([*cards, "      end"], folder / "f.f", "gfortran", "-std=f2008")


def run_c(texts, folder, result="f", declared="double f;"):
    lines = ["#include <stdio.h>", "#include <tgmath.h>", "int main(void) {", declared]
    lines += [f"double {name} = {x};" for name, x in POINT.items()]
    lines += [line for text in texts for line in (text, f'printf("%.17g\\n", {result});')]
    if "complex" not in declared:
        lines[1] = "#include <math.h>"  # the other's macros grow threefold at each nested call
    return _compiled([*lines, "}"], folder / "f.c", "gcc", "-std=gnu99")


def _compiled(lines, path, compiler, standard):
    if not shutil.which(compiler):
        pytest.skip(f"{compiler} is not installed")
    path.write_text("\n".join(lines) + "\n")
    subprocess.run([compiler, standard, path.name, "-lm"], cwd=path.parent, check=True)
    output = subprocess.run([path.parent / "a.out"], capture_output=True, check=True).stdout
    return [float(word) for word in output.split()]


RUN = {"python": run_python, "fortran": run_fortran, "c": run_c}
everywhere = pytest.mark.parametrize(
    ("language", "optimised"), [(each, way) for each in RUN for way in (False, True)]
)


def exactly(text):
    scope = ORACLE | {name: mpmath.mpf(x) for name, x in POINT.items()}
    with mpmath.workdps(40):
        return mpmath.mpmathify(eval(re.sub(r"\b(\d+)\b", r"mpf(\1)", text), scope))


def by_mpmath(text):
    try:
        found = exactly(text)
    except (ArithmeticError, TypeError, ValueError):
        return None
    return float(found) if isinstance(found, mpmath.mpf) and 1e-3 < abs(found) < 1e3 else None


def _argument(chance, depth, names):
    if depth and chance.random() < 0.5:
        return _call(chance, chance.choice(names), depth - 1, names)
    a, b = chance.sample(list(POINT), 2)
    return chance.choice([a, f"{a}/{b}", f"{a} - {b}/3", f"({a} + {b})**2/7", f"-{a}/(2*{b})"])


def _call(chance, name, depth, names):
    """A call at which the function is real, and so is all that is inside it."""
    counts = FUNCTIONS[name.upper()].counts
    for _ in range(500):
        args = [_argument(chance, depth, names) for _ in range(counts[:3][-1])]
        if by_mpmath(text := f"{name}({', '.join(args)})"):
            return text
    raise AssertionError(f"mpmath has no value for {name}")


@cache
def over_every_function(language):
    names = [name.lower() for name, f in FUNCTIONS.items() if getattr(f.spellings, language)]
    chance = Random(language)
    calls = [_call(chance, name, depth, names) for name in names for depth in (0, 1)]
    return [f"{a}*{chance.choice(list(POINT))} + {b}/3" for a, b in pairwise([*calls, calls[0]])][
        ::2
    ]


@everywhere
def test_every_function_gives_its_value(language, optimised, tmp_path):
    texts = over_every_function(language)
    programs = code("".join(f"f := {text}; g := 0;" for text in texts), language, optimised)
    parts = re.split(r"(?m)^ *g ?= ?0.*$", programs)[:-1]
    expected = [float(exactly(text)) for text in texts]
    assert RUN[language](parts, tmp_path) == pytest.approx(expected, rel=1e-9)


@everywhere
def test_what_a_compiler_would_get_wrong(language, optimised, tmp_path):
    programs = [code(f"f := {text};", language, optimised) for text in HARD]
    assert RUN[language](programs, tmp_path) == pytest.approx(list(HARD.values()), rel=1e-11)


@pytest.mark.parametrize("language", RUN)
def test_every_style_gives_the_value(language, tmp_path):
    styles = [samples.style(n, language)._replace(lower=True, optimised=n > 30) for n in range(40)]
    texts = [printed(samples.value(n, False), style, "f") for n, style in enumerate(styles)]
    assert RUN[language](texts, tmp_path) == pytest.approx([*map(samples.number, range(40))])


@everywhere
def test_written_forms_give_their_values(language, optimised, tmp_path):
    values = [samples.written_value(seed) for seed in range(20)]
    texts = [printed(v, language, "f", lower=True, optimised=optimised) for v in values]
    expected = [float(exactly(linear(unwritten(value)).lower())) for value in values]
    assert RUN[language](texts, tmp_path) == pytest.approx(expected, rel=1e-8)


@pytest.mark.parametrize(
    ("language", "result", "declared"),
    [
        ("python", "(w_1_2*w_2_1).imag", {"exp": cmath.exp}),
        ("fortran", "aimag(w(1,2)*w(2,1))", {"declared": "      complex(kind(1d0)) w(2,2)"}),
        ("c", "cimag(w[0][1]*w[1][0])", {"declared": "double complex w[2][2];"}),
    ],
)
def test_a_matrix_shares_its_complex_temporaries(language, result, declared, tmp_path):
    text = code("w := mat((1, y*exp(i*x)), (z*exp(i*x), exp(i*x)));", language, optimised=True)
    assert text.count("exp(") == 1
    assert "4 operations, not 8: 4 saved." in text
    found = RUN[language]([text], tmp_path, result, **declared)
    assert found == pytest.approx([1.3 * 0.4 * math.sin(1.4)])


@pytest.mark.parametrize("language", RUN)
def test_two_names_never_become_one(language, tmp_path):
    names = ["a", "!A", "lambda", "lambda_", "gamma", "tgamma", "int", "int_", "a!-b", "a_2d_b"]
    names += ["b" * 70, "b" * 71]
    deck = "f := factorial(n) + " + " + ".join(f"{2**k}*{name}" for k, name in enumerate(names))
    text = code(deck + ";", language).replace("\n     &", "")
    body = "\n".join(line for line in text.split("\n") if not line.startswith(("C ", "# ", "// ")))
    words = set(re.findall(r"(?<![\w.])[a-zA-Z]\w*\b(?!\()", body)) - {"f", "n"}
    assert len({word.lower() if language == "fortran" else word for word in words}) == len(names)
    form = {"python": "{} = 1", "fortran": "      {}=1", "c": "double {} = 1;"}[language]
    program = "\n".join([*map(form.format, words), code(deck + ";", language)])
    assert RUN[language]([program], tmp_path) == [2 + 2 ** len(names) - 1]


def test_a_name_keeps_its_identifier_from_one_result_to_the_next():
    assert code("f := !A; g := a; h := !A;", "fortran").split("\n") == [
        "      f=A",
        "C a is written as a_2.",
        "      g=a_2",
        "      h=A",
    ]


def test_solutions_are_assigned_and_their_unknowns_are_not_read():
    scope = {"sqrt": math.sqrt}
    exec(code("solve(u^2 = 2, u); v = 3;", "python"), scope)
    assert sorted([scope["ans_1"], scope["ans_2"], scope["v"]]) == [-(2**0.5), 2**0.5, 3]


def test_a_subscript_stays_an_integer():
    assert code("operator a; a(2*n + 1, x + 1);", "fortran") == "      ans=a(2*n+1,x+1D0)"


def test_a_python_integer_may_be_of_any_length():
    scope = {}
    exec(printed(7**9000, "python"), scope)
    assert scope["ANS"] == 7**9000


def test_without_period_only_multipliers_are_integers():
    assert printed("(3*X + 1)/2", "fortran", period=False) == "      ANS=(3*X+1D0)/2D0"


def test_the_elements_of_a_matrix_are_assigned_one_by_one():
    matrix = Compound("matrix", (1, read("X")), columns=2)
    assert printed(matrix, "fortran", "M") == "      M(1,1)=1D0\n      M(1,2)=X"
    assert printed(matrix, "python", "M") == "M_1_1 = 1\nM_1_2 = X"


def test_names_stay_names():
    strange = from_kernel(kernel("A!)!;!\\!$"))
    assert printed(strange, "fortran", "B C") == "      B_20_C=A_29__3B__5C__24_"
    assert printed("EVAL(LAMBDA)", "python", "if", lower=True) == "if_ = eval_(lambda_)"
