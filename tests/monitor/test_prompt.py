"""What both prompts do with a line."""

import pytest

from tests.desk import Desk
from tty33.job import roster
from tty33.monitor.prompt import forgiving
from tty33.monitor.prompt.advice import advice
from tty33.monitor.prompt.completion import Completer
from tty33.monitor.prompt.recall import Recall
from tty33.monitor.prompt.transliteration import in_ascii
from tty33.monitor.tasks import tasks_of

WHOLE = """2+2
f := (x + 1)^2
m(1,2) := 3
a := 1; a + 1
sin x
for k := 1:3 sum k
if a = b then 1 else 2
x^2 where x => 2
order := 3
factor(x^2 - 1)
plot(x, x = (0 .. 1))"""
WAITING = """2 +
(a + b
f :=
sm x
SM (X + 1)
on rounded
facit
let a = b
write x
powers a
for k := 1:3 do write k
for all x let f(x) = x
if a = b then 1
procedure f(x)
procedure f(x); x
begin scalar a; a := 1
<< a := 1; a
comment a + b"""


def entered(desk, text):
    first = desk.link.status().inputs + 1
    forgiving.enter(desk, forgiving.to_send(desk.job, text))
    desk.wait()
    return desk.printed(first)


def test_enter_ends_a_whole_expression_and_nothing_else(desk):
    desk.type("INSTRUCTION POWERS X $ BEGIN SM X**2 $ END")
    job = desk.job
    assert [forgiving.to_send(job, x) for x in WHOLE.split("\n")] == [
        x + ";" for x in WHOLE.split("\n")
    ]
    assert [x for x in WAITING.split("\n") if forgiving.to_send(job, x)] == []
    assert forgiving.to_send(job, "2 + 2 % four") == "2 + 2; % four"
    assert forgiving.to_send(job, "2 + 2", is_pasted=True) is None
    assert forgiving.to_send(job, "2 +\n2") is None
    assert forgiving.to_send(job, "SM 2 +\n2\n ") == "SM 2 +\n2;"
    assert forgiving.to_send(job, "BEGIN SM 2 $\n") is None


def test_plain_words_do_what_they_say_unless_they_are_the_users(desk):
    assert entered(desk, "help") == [] and desk.opened == ["help"]
    for asked in ("?df", "? DF;", "help df", "help(df)", "?diff"):
        assert "DF(" in entered(desk, asked)[0]
    assert "INT(" in entered(desk, ".HELP integrate")[0]
    assert entered(desk, "exit := 3") == entered(desk, "exit;") == ["3"]
    forgiving.enter(desk, "quit")
    assert desk.job.is_closed


def test_another_systems_name_gets_ours_unless_the_user_has_defined_it(desk):
    ours = {"diff": "DF(", "integrate": "INT(", "expand": "expanded", "simplify": "COMPACT("}
    ours |= {"series": "TAYLOR(", "N": "ON ROUNDED", "subs": "SUB(", "factor": "FACTORIZE("}
    for name, wanted in ours.items():
        *_, hint = entered(desk, f"{name}(x^2 - 1)")
        assert wanted in hint and len(hint) <= 72
    assert "X := " in entered(desk, "x = 3;")[-1]
    assert entered(desk, "operator n;") + entered(desk, "n(2)") == ["N(2)"]
    assert entered(desk, "procedure diff(a, b); a - b;") + entered(desk, "diff(3, 1)") == ["2"]
    assert "FACTORIZE" not in str(entered(desk, "factor(x);"))
    assert desk.type("subs(y);") == ["SUBS(Y)"]


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("α² + 2αβ", "alpha^2 + 2*alpha*beta"),
        ("x²(1 + x)⁻¹y", "x^2*(1 + x)^(-1)*y"),
        ("cos²(θ₁) + Γ(x) + Γ", "cos(theta1)^2 + gamma(x) + !Gamma"),
        ("2√x + √(π)", "2*sqrt x + sqrt(pi)"),
        ('write "α²", !α; in α.red;', 'write "α²", !α; in α.red;'),
        (".NOTE α²", ".NOTE α²"),
    ],
)
def test_greek_letters_and_raised_digits(typed, meant):
    assert in_ascii(typed, "reduce") == meant


def test_advice_marks_the_argument_and_tab_goes_round(desk):
    desk.type("PROCEDURE ENERGY(MASS, SPEED); MASS*SPEED**2;")
    completer = Completer(desk.job)
    text, marked = advice(desk.job, completer, "1 + energy(f(1, 2), {3, 4} + h(")
    assert text[slice(*marked)] == "SPEED"
    assert advice(desk.job, completer, "energy(1, 2) + ").text == ""
    assert advice(desk.job, completer, "x; saveas ").text.startswith("SAVEAS name")
    words = [completer.tab("factori")[1]]
    for _ in range(3):
        words.append(completer.tab(words[-1])[1])
    assert words == ["factori", "factorial", "factorize", "factorial"]


def test_recall_goes_through_earlier_jobs_of_the_language_and_starts_none(home):
    old = Desk(home)
    old.type("SM OLD + 1 $ SM TWICE $")
    old.type(".R CLAM\nSIMP (1)")
    old.job.end()
    new = Desk(home, mode="reduce")
    new.type("SM TWICE $ new;")
    recall = Recall(new.job)
    assert [recall.find(n) for n in range(4)] == ["new;", "SM TWICE $", "SM OLD + 1 $", None]
    assert (recall.find(0, "old+1"), recall.place) == ("SM OLD + 1 $", 2)
    assert roster.status_of(home, 1).state in ("stopped", "ended")


def test_the_banners_own_command_keeps_the_session_of_1967(desk):
    modes = []
    for line in (".RUN DTA4 REDUCE", ".R REDUCE", ".RUN DTA4 REDUCE", ".RUN DTA4 REDUCE2"):
        desk.type(line)
        modes.append(desk.job.mode.name)
    assert modes == ["reduce67", "reduce", "reduce67", "reduce"]


@pytest.mark.parametrize("mode", ["reduce67", "reduce", "clam", "schoonschip"])
def test_every_tasks_example_runs_without_remark(home, mode):
    desk = Desk(home, mode=mode)
    for task in tasks_of(mode):
        first = desk.link.status().inputs + 1
        assert entered(desk, task.example), task.name
        records = [
            r for x in desk.link.inputs(first, first + 9) for r in desk.link.records(x.id, 0, 99)
        ]
        assert [r.text for r in records if r.kind in ("error", "warning", "note")] == []
