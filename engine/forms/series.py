"""Products that are cut off at limiting powers, and form few of the terms that they drop."""

from engine.forms import polynomial as forms
from engine.forms.kernel import Kernel
from engine.forms.polynomial import Form

# With fewer pairs of terms than this, splitting a product costs more than it saves.
SPLITTING_WORK = 100_000


def truncated_product(a: Form, b: Form, limits: dict[Kernel, int]) -> Form:
    """The product without the terms in which a kernel reaches its limit.

    The high half of one factor needs only the low part of the other, so the work is halved until
    each piece is either small or within the limits.

    >>> show(truncated_product(form("1 + X + X**2"), form("A + X"), {kernel("X"): 2}))
    'A*X + A + X'
    """
    a, b = forms.truncate(a, limits), forms.truncate(b, limits)
    if forms.kernels(a).isdisjoint(limits) or forms.kernels(b).isdisjoint(limits):
        return forms.multiply(a, b)
    if forms.size(a) * forms.size(b) < SPLITTING_WORK or not (cut := _cut(a, b, limits)):
        return forms.truncate(forms.multiply(a, b), limits)
    kernel, degree = cut
    if forms.degrees(a).get(kernel) != degree:
        a, b = b, a
    half = (degree + 1) // 2
    low, shift = forms.truncate(a, {kernel: half}), forms.from_kernel(kernel, half)
    high = forms.exact_quotient(forms.subtract(a, low), shift)
    rest = truncated_product(high, b, limits | {kernel: limits[kernel] - half})
    return forms.add(truncated_product(low, b, limits), forms.multiply(rest, shift))


def _cut(a: Form, b: Form, limits: dict[Kernel, int]) -> tuple[Kernel, int] | None:
    """Of the kernels that pass their limits in the product, the highest in a factor."""
    left, right = forms.degrees(a), forms.degrees(b)
    if len(left | right) == 1:  # FLINT multiplies these in less than quadratic time
        return None
    over = [k for k, limit in limits.items() if left.get(k, 0) + right.get(k, 0) >= limit]
    return max([(k, max(left[k], right[k])) for k in over], key=lambda cut: cut[1], default=None)
