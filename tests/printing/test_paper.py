import pytest

from engine.forms.arithmetic import Arithmetic
from engine.forms.kernel import kernel
from engine.forms.quotient import from_kernel
from engine.forms.values import Compound
from engine.machine.decks import Statement
from engine.machine.modes import MODES
from engine.printing.listing import Listing, arrange
from engine.printing.paper import joined_lines, linear, statement_lines, value_lines
from engine.printing.records import Record
from engine.printing.style import FORMATS, Style
from engine.printing.terms import terms_of
from tests.in_process import LocalSession
from tests.printing import samples
from tests.printing.samples import printed
from tests.support import read
from tty33.batch.runner import Runner


def same(a, b):
    return a == b or read(f"({linear(a)}) - ({linear(b)})") == 0


@pytest.mark.parametrize("notation", ["teletype", "linear", "punch"])
def test_what_is_printed_reads_back_at_any_width(notation):
    for seed in range(120):
        value, width = samples.value(seed), 20 + seed % 60
        text = printed(value, samples.style(seed, notation), width=width)
        assert same(read(text), value), text
        assert max(map(len, text.split("\n"))) <= width, text


@pytest.mark.parametrize("notation", FORMATS)
def test_any_stretch_prints_as_it_does_in_the_whole(notation):
    for seed in range(40):
        style = samples.style(seed, notation)._replace(factorised=False)
        terms = terms_of(arrange(samples.value(seed), style), style)
        whole = list(terms.pieces())
        assert len(whole) == max(len(terms), 1)
        for start in range(len(whole)):
            assert list(terms.pieces(start, start + 2)) == whole[start : start + 2]


@pytest.mark.parametrize("notation", ["natural", "three-line"])
def test_typeset_rows_fit_the_width(notation):
    for seed in range(120):
        width = 20 + seed % 60
        text = printed(samples.value(seed), samples.style(seed, notation), "F", width)
        assert max(map(len, text.split("\n"))) <= width, text
        assert text.replace("\n", "").isprintable()


class Endless:
    """The powers of one variable, more than could be read."""

    fetched = 0

    def __len__(self):
        return 10**12

    def between(self, start, stop):
        for n in range(start, stop):
            self.fetched += 1
            yield 1, ((0, len(self) - n),)


@pytest.mark.parametrize("notation", FORMATS)
def test_a_page_reads_only_its_own_terms(notation):
    for seed in range(12):
        rows, style = Endless(), samples.style(seed, notation)._replace(factorised=False)
        listing = Listing((kernel("X"),), rows, arrange(7, style).numerator, len(style.factors[:1]))
        assert list(value_lines(listing, style, "F", 72, range(10**9, 10**9 + 20)))
        assert rows.fetched < 30


@pytest.mark.parametrize("notation", ["teletype", "natural", "three-line", "linear", "punch"])
@pytest.mark.parametrize("name", ["F", "Q(X)", "R----(0,1,0,1)", "*R*", None])
def test_a_record_sent_to_a_file_reads_back(notation, name):
    value = samples.value(3)
    lines = statement_lines(Record("value", "", name, value, samples.style(5, notation)))
    [record] = LocalSession().run("\n".join(lines))
    assert same(read(record.text), value)


def test_the_teletype_layout_is_the_manuals():
    assert printed("(X**2 - Y**2)/(X - 2*Y)", "teletype") == (
        "(X**2.   -   Y**2.) / (X   -   2. * Y)"
    )
    assert printed("-2*X/Y + 4", "teletype", "T") == "T   =\n   -   2. * X * Y**(-1.)   +   4."
    assert printed("X**2*A - X*(A + B) + 3", "teletype", factors=("X",)).split("\n") == [
        "        X**2. *",
        "(A)",
        "",
        "   +   X *",
        "(   -   A   -   B)",
        "",
        "   +   3.",
    ]


@pytest.mark.parametrize(
    ("text", "choices", "expected"),
    [
        ("(X**2 + 2*Y)/(4*X)", {"divided": True}, "1/4*X+1/2*X**(-1)*Y"),
        ("6*X**2*Y - 4*X*Y", {"common": True}, "2*X*Y*(3*X-2)"),
        ("(6*X**2 - 4*X)/Y", {"common": True}, "2*X*(3*X-2)/Y"),
        ("X*(2*A + 4*B) + 3*X**2*A", {"common": True, "factors": ("X",)}, "3*X**2*A+2*X*(A+2*B)"),
        ("(1 + X)**2", {"reverse": True}, "1+2*X+X**2"),
        ("X/(A + 1) + X**2/B", {"by_group": True, "factors": ("X",)}, "X**2*(1/B)+X*(1/(A+1))"),
        ("2*(X - Y)**2*Z/(X + 1)**3", {"factorised": True}, "2*Z*(X-Y)**2/(X+1)**3"),
        ("X**2 + 1", {"factorised": True}, "X**2+1"),
        ("2*X/3 + 1/8", {"floats": True, "digits": 4}, "0.6667*X+0.125"),
    ],
)
def test_switches(text, choices, expected):
    assert printed(text, "punch", **choices) == expected


def test_compounds_on_one_line():
    x = read("X + 1")
    matrix = Compound("matrix", (1, x, 0, -2), columns=2)
    value = Compound("list", (Compound("list", ()), Compound("equation", (read("Y"), x)), matrix))
    assert linear(value) == "{{},Y=X + 1,MAT((1,X + 1),(0,-2))}"


def test_an_escaped_character_keeps_its_case_and_its_mark():
    value = Arithmetic().multiply(2, from_kernel(kernel("A!-!B")))
    assert linear(value, Style(lower=True)) == "2*a!-!B"
    assert printed(value, "natural", lower=True) == "2*a-B"


@pytest.mark.parametrize("notation", ["teletype", "linear", "punch"])
def test_escaped_names_and_compounds_read_back(notation):
    def read_later(text):
        records = []
        runner = Runner(MODES["reduce"], lambda _, record: records.append(record), 1 << 32)
        runner.run(Statement(text + ";"))
        return records[-1].value

    value = read_later("{!A!-b!+**2/3, mat((1/x!1, 2),(3, x!1 - 4)), y = {}}")
    assert len(value.items) == 3
    for width in (20, 72):
        assert read_later(printed(value, notation, width=width, lower=True)) == value


def test_a_quotation_keeps_its_case():
    assert linear(from_kernel(kernel('"Hi there"')), Style(lower=True)) == '"Hi there"'


def test_joined_records_share_their_rows():
    style = Style("natural")
    records = [Record("text", "area = "), Record("value", value=read("R**2"), style=style)]
    assert list(joined_lines(records)) == ["        2\narea = R"]


def test_a_line_length_that_was_asked_for_is_kept():
    text = printed("(X + Y)**9", Style("linear", width=30))
    assert 20 < max(map(len, text.split("\n"))) <= 30


@pytest.mark.parametrize(
    ("value", "text"),
    [(3333333333333333 * 10**4, "3.33333333333E+19"), (2**70, str(2**70)), (10**15, str(10**15))],
)
def test_a_whole_number_that_was_rounded_prints_as_a_decimal(value, text):
    assert linear(value, Style(floats=True)) == text


@pytest.mark.parametrize("notation", ["teletype", "natural", "linear", "punch", "fortran"])
def test_a_long_stretch_prints_as_its_short_ones_do(notation):
    style = Style(notation)
    terms = terms_of(arrange(read("(1 - X + Y - SIN(Z))**20"), style), style)
    short = [piece for n in range(0, len(terms), 100) for piece in terms.pieces(n, n + 100)]
    assert list(terms.pieces()) == short
    assert list(terms.pieces(5)) == short[5:]
