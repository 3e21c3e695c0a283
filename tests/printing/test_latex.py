import shutil
import subprocess

import pytest

from engine.forms.kernel import kernel
from engine.forms.quotient import from_kernel
from engine.forms.values import Compound
from engine.printing.paper import statement_lines
from engine.printing.records import Record
from tests.printing import samples
from tests.printing.samples import printed
from tests.support import read

SEEDS = range(40)


def test_names_stay_names_and_stay_apart():
    names = ["A!)!;!\\!$", "!OMEGA", "OMEGA", "!O!M!E!G!A", "!ALPHA", "!ж"]
    texts = [printed(from_kernel(kernel(name)), "latex", lower=True)[15:-1] for name in names]
    assert texts == [
        r"\mathit{a);\backslash{}\$}",
        r"\Omega",
        r"\omega",
        r"\mathit{OMEGA}",
        r"\mathit{Alpha}",
        r"\mathit{\mathrm{U0436}}",
    ]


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
    names = [from_kernel(kernel(name)) for name in ("!\\END", "A!#!&!{!^!~!_", "!λ1", "!Ω", "!ж!é")]
    values = [*map(samples.value, SEEDS), *names, Compound("matrix", (1, read("1/X")), columns=1)]
    values += [Compound("matrix", tuple(range(22)), 11), *map(samples.written_value, SEEDS)]
    lines = [
        line
        for seed, value in enumerate(values)
        for line in statement_lines(Record("value", "", "F", value, samples.style(seed, "latex")))
    ]
    assert lines.count("") == len(values)
    opening = r"\documentclass{article}\usepackage{amsmath}\begin{document}"
    (tmp_path / "f.tex").write_text("\n".join([opening, *lines, r"\end{document}"]))
    subprocess.run(["pdflatex", "-halt-on-error", "f.tex"], cwd=tmp_path, check=True)
