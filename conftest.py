"""The helpers that the examples in docstrings use, and the fixtures of the property tests."""

from random import Random

import pytest

from engine.forms import polynomial
from engine.forms.arithmetic import Arithmetic
from engine.forms.kernel import kernel
from engine.forms.quotient import from_kernel
from tests.support import exactly, expr, form, read, show, simplifier


@pytest.fixture(autouse=True)
def _names_for_examples(doctest_namespace):
    helpers = (Arithmetic, exactly, expr, form, from_kernel, kernel, read, show, simplifier)
    doctest_namespace.update({helper.__name__: helper for helper in helpers})


@pytest.fixture
def rng(request):
    return Random(request.param)


@pytest.fixture(params=[(48, 256), (1, 256), (10**9, 256), (1, 3)], ids=str)
def thresholds(request, monkeypatch):
    """Forms packed as usual, always, never, and only while they have few kernels."""
    monkeypatch.setattr(polynomial, "PACKING_WORK", request.param[0])
    monkeypatch.setattr(polynomial, "MOST_COLUMNS", request.param[1])
