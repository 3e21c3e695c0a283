import math
import shutil
import subprocess

import pytest

from engine.forms.kernel import kernel
from engine.forms.quotient import from_kernel
from engine.forms.values import Compound
from engine.printing.paper import statement_lines
from engine.printing.records import Record
from tests.printing import samples
from tests.printing.samples import POINT, printed
from tests.support import read

SEEDS = range(40)
LONG = "(1 + X + Y + Z)**24/(ALPHA + X)**30"
LONG_VALUE = 3.4**24 / 2.8**30


def programs(notation):
    for seed in SEEDS:
        yield printed(samples.value(seed, False), samples.style(seed, notation), "F")
    yield printed(LONG, notation, "F")


def expected():
    return pytest.approx([*map(samples.number, SEEDS), LONG_VALUE], rel=1e-9)


@pytest.mark.skipif(not shutil.which("gfortran"), reason="gfortran is not installed")
def test_fortran_compiles_and_gives_the_numbers(tmp_path):
    cards = ["      IMPLICIT DOUBLE PRECISION (A-Z)"]
    cards += [f"      {name}={x}D0" for name, x in POINT.items()]
    for program in programs("fortran"):
        cards += [program, "      PRINT *, F"]
    (tmp_path / "f.f").write_text("\n".join([*cards, "      END\n"]))
    subprocess.run(["gfortran", "-std=f95", "-Werror", "f.f"], cwd=tmp_path, check=True)
    output = subprocess.run([tmp_path / "a.out"], capture_output=True, check=True).stdout
    assert [float(word) for word in output.split()] == expected()


def test_python_runs_and_gives_the_numbers():
    found = []
    for program in programs("python"):
        scope = vars(math) | POINT | {name.lower(): x for name, x in POINT.items()}
        exec(program, scope)
        found.append(scope["F"])
    assert found == expected()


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
    assert printed(strange, "latex") == r"$\displaystyle \mathit{A);\backslash{}\$}$"
    assert printed("EVAL(LAMBDA)", "python", "if", lower=True) == "if_ = eval_(lambda_)"


@pytest.mark.parametrize(
    ("text", "name", "latex"),
    [
        ("SIN(THETA)**2/(2*X1)", None, r"\frac{\sin^{2}(\theta)}{2 x_{1}}"),
        ("SQRT(X)*EXP(2*Y)", "*R*", r"R = \sqrt{x} \mathrm{e}^{2 y}"),
        ("DF(F(X),X,2)", None, r"\frac{\partial^{2} f(x)}{\partial x^{2}}"),
        ("X - 1", "GAM+--(0,1,1)", r"\Gamma^{0}{}_{11} = x - 1"),
    ],
)
def test_latex(text, name, latex):
    assert printed(text, "latex", name, lower=True) == rf"$\displaystyle {latex}$"


def test_latex_is_balanced_at_any_width():
    for seed in range(60):
        text = printed(samples.value(seed), samples.style(seed, "latex"), "F", 20 + seed)
        for opener, closer in ("{}", "()", (r"\left", r"\right")):
            assert text.count(opener) == text.count(closer)
        assert "\n\n" not in text  # which would end the formula


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_latex_compiles_with_a_paragraph_for_each_result(tmp_path):
    names = [from_kernel(kernel(name)) for name in ("!\\END", "A!#!&!{!^!~!_", "!λ1", "!Ω")]
    values = [*map(samples.value, SEEDS), *names, Compound("matrix", (1, read("1/X")), columns=1)]
    lines = [
        line
        for seed, value in enumerate(values)
        for line in statement_lines(Record("value", "", "F", value, samples.style(seed, "latex")))
    ]
    assert lines.count("") == len(values)
    opening = r"\documentclass{article}\usepackage{amsmath}\begin{document}"
    (tmp_path / "f.tex").write_text("\n".join([opening, *lines, r"\end{document}"]))
    subprocess.run(["pdflatex", "-halt-on-error", "f.tex"], cwd=tmp_path, check=True)
