import pytest

from engine.forms import polynomial as forms
from engine.forms import rows
from engine.forms.kernel import kernel
from tests.oracle import NAMES, RING, random_poly, seeded, to_form


@pytest.mark.usefixtures("thresholds")
@seeded(5)
def test_rows_in_any_order_of_the_kernels(rng):
    a, b = [random_poly(rng, rng.choice([5, 60])) for _ in range(2)]
    form, names = forms.multiply(to_form(a), to_form(b)), rng.sample(NAMES, len(NAMES))
    columns = [kernel(name) for name in names]
    table = rows.to_rows(form, columns)
    found = list(table.between(0, len(table)))
    expected = (a * b).set_ring(RING.clone(symbols=tuple(names))).terms()
    assert found == [(c, tuple((i, n) for i, n in enumerate(m) if n)) for m, c in expected]
    assert rows.from_rows(found[::-1], columns) == form
    assert rows.degrees(table, len(columns)) == [
        max(m[i] for m, _ in expected) for i in range(len(columns))
    ]
