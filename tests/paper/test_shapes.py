"""Results by their shapes, on real jobs."""

import math
import re

import pytest

from tests.desk import Desk
from tty33.journal.history import every_input
from tty33.monitor import lookup
from tty33.pager import viewing
from tty33.pager.queries import Query
from tty33.paper.grids import Grid
from tty33.paper.rows import View
from tty33.paper.transcript import answer_rows

SCREEN = View(77, 18, is_patient=True)


def shown(desk, text, view=SCREEN):
    first = desk.send(text)
    desk.wait()
    last = list(every_input(desk.link, first))[-1]
    rows = [row.text for row in answer_rows(desk.link, last, view)]
    assert max(map(len, rows)) <= view.width
    return rows


def paged(desk):
    return viewing.run_of(desk.link, lookup.to_view(desk.job, "").values)


def numbers_in(rows):
    return [int(word) for word in re.findall("[0-9]+", "\n".join(rows))]


def table(size):
    fill = f"FOR I := 1:{size} DO FOR J := 1:{size} DO M(I,J) := 1000*I + J $"
    return f"MATRIX M({size},{size}) $ {fill} M;"


def test_a_matrix_is_a_grid_and_any_corner_of_it_can_be_seen(desk):
    rows = shown(desk, table(6))
    assert [numbers_in([row]) for row in rows] == [
        [1000 * i + j for j in range(1, 7)] for i in range(1, 7)
    ]
    assert len({row.rindex("]") for row in rows}) == 1
    *rows, note = shown(desk, table(30))
    assert "30 by 30 matrix" in note and numbers_in(rows[:1])[:2] == [1001, 1002]
    window = Grid(*paged(desk).matrix, SCREEN).in_pager((28, 27), (29, 28))
    assert numbers_in([window.rows[-1].text]) == [30, 30028, 30029, 30030]
    start, end, _ = window.rows[-1].spans[-1]
    assert window.rows[-1].text[start:end].strip() == "30029."


def test_a_list_fills_the_line_on_the_roll_and_on_every_page(desk):
    assert shown(desk, "L := {A, {}, {B = 2, {C}}};", SCREEN._replace(typeset=True)) == [
        "L = {A, {}, {B = 2, {C}}}"
    ]
    equations = shown(desk, "FOR K := 1:40 COLLECT MKID(ABC, K) = K;")
    assert len(equations) > 3 and not any(row.endswith("=") for row in equations)
    assert "5,000 items" in shown(desk, "FOR K := 1:5000 COLLECT K;")[-1]
    run = paged(desk)
    length = run.page_length(SCREEN)
    pages = [run.rows(range(n, n + length), SCREEN) for n in range(0, 5000, length)]
    assert numbers_in([row.text for page in pages for row in page]) == list(range(1, 5001))
    assert len(pages) < 40


def test_a_long_list_in_code_is_assigned_item_by_item(desk):
    assert shown(desk, "ON FORT $ FOR K := 1:500 COLLECT X + K;")[0].strip().startswith("ANS(1)=X")


def test_a_long_integer_has_its_count_of_digits(desk):
    assert shown(desk, "2**200;") == [f"{2**200}.", "61 digits"]
    *rows, note = shown(desk, "-FACTORIAL(1000);")
    assert "2,568 digits" in note
    assert str(-math.factorial(1000)).startswith("".join(rows).replace("\\", ""))


@pytest.mark.parametrize("typeset", [False, True])
def test_a_result_is_folded_only_if_it_does_not_fit(desk, typeset):
    rows = shown(desk, "(X + Y + 1)**12;", View(77, 200, typeset, True))
    assert shown(desk, "WS;", View(77, len(rows), typeset, True)) == rows
    *first, note = shown(desk, "WS;", View(77, len(rows) - 1, typeset, True))
    assert first == rows[: len(first)] and note.endswith("91 terms. .VIEW 3 opens it")


def test_a_tensors_zeros_are_one_line(home):
    desk = Desk(home, mode="clam")
    rows = shown(desk, 'VARIABLES (T R TH PH) METRIC (1 0 0 0 -1 0 0 "-R**2" 0 "-R**2")')
    assert "G-- = 0 at 01 02 03 12 13 23" in rows
    assert "GAM+-- = 0 in the other 36 components" in rows
    assert not any(re.search("=0", row) for row in rows)


def test_a_search_finds_factors_in_any_order_and_marks_them_in_either_view(desk):
    desk.type("SM (ALPHA + X + 2*Y)**4 $")
    values = lookup.to_view(desk.job, "").values
    found = [
        [n for hits in viewing.search(desk.link, values, query, 0) for n in hits]
        for query in ("x^2*y", "Y * X**2")
    ]
    assert found[0] == found[1] and len(found[0]) == 2
    row = "4 α³ X + 24 α X² Y + 6 α² X²"
    assert [row[slice(*span)] for span in Query("x^2*alpha*24").spans(row)] == ["X²", "α", "24"]
