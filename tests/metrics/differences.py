"""An independent calculation of curvature at a point: the textbook's formulas, on differences."""

from functools import cached_property
from itertools import combinations_with_replacement, product

from tests.clam.support import POINT, compiled
from tests.oracle import mp

STEP = mp.mpf(10) ** -15
COORDINATES = ["T", "R", "TH", "PH", "X", "Y"]


class Differences:
    """A tensor is a dictionary of its components."""

    def __init__(self, line_element, coordinates=COORDINATES[:4], **constants):
        self._interval = compiled(line_element)
        self._coordinates, self._constants = coordinates, constants
        self.all = range(len(coordinates))
        self._here = [mp.mpf(POINT[x]) for x in coordinates]
        self.g = self._metric(self._here)
        self.inverse = self._inverse(self.g)
        self.gamma = self._christoffel(self._here)

    def indices(self, rank):
        return product(self.all, repeat=rank)

    def _metric(self, at):
        def interval(*steps):
            names = {"D" + x: steps.count(a) for a, x in enumerate(self._coordinates)}
            names |= dict(zip(self._coordinates, at, strict=True))
            return self._interval(**names, **self._constants)

        g = {(a, a): interval(a) for a in self.all}
        for a, b in combinations_with_replacement(self.all, 2):
            g[a, b] = g[b, a] = g.get((a, b)) or (interval(a, b) - g[a, a] - g[b, b]) / 2
        return g

    def _inverse(self, g):
        matrix = mp.matrix([[g[a, b] for b in self.all] for a in self.all]) ** -1
        return {at: matrix[at] for at in g}

    def _slopes(self, function, at):
        """The index of the derivative comes last."""
        slopes = {}
        for c in self.all:
            ahead, behind = [
                function([x + s * (a == c) for a, x in enumerate(at)]) for s in (STEP, -STEP)
            ]
            slopes |= {(*n, c): (ahead[n] - behind[n]) / (2 * STEP) for n in ahead}
        return slopes

    def _christoffel(self, at):
        d = self._slopes(self._metric, at)
        lower = {(a, b, c): (d[a, c, b] + d[a, b, c] - d[b, c, a]) / 2 for a, b, c in d}
        return self.changed(lower, 0, self._inverse(self._metric(at)))

    def changed(self, tensor, place, matrix):
        changed = dict.fromkeys(tensor, 0)
        for n, x in tensor.items():
            for a in self.all if x else ():
                if entry := matrix[a, n[place]]:
                    changed[*n[:place], a, *n[place + 1 :]] += entry * x
        return changed

    def raised(self, lower, places):
        for n in [n for n, place in enumerate(places) if place == "+"]:
            lower = self.changed(lower, n, self.inverse)
        return lower

    @cached_property
    def mixed_riemann(self):
        d, gamma = self._slopes(self._christoffel, self._here), self.gamma

        def half(a, b, c, e):
            return d[a, b, e, c] + mp.fdot((gamma[a, c, f], gamma[f, b, e]) for f in self.all)

        return {(a, b, c, e): half(a, b, c, e) - half(a, b, e, c) for a, b, c, e in d}

    @cached_property
    def riemann(self):
        return self.changed(self.mixed_riemann, 0, self.g)

    @cached_property
    def ricci(self):
        return {(b, d): sum(self.mixed_riemann[a, b, a, d] for a in self.all) for b, d in self.g}

    @cached_property
    def scalar(self):
        return sum(self.inverse[n] * self.ricci[n] for n in self.g)

    @cached_property
    def weyl(self):
        """Riemann's tensor, less the Kulkarni-Nomizu product of Schouten's and the metric."""
        g, n = self.g, len(self.all)
        if n == 2:
            return dict.fromkeys(self.riemann, 0)
        p = {at: (self.ricci[at] - self.scalar * g[at] / (2 * n - 2)) / (n - 2) for at in g}
        return {
            (a, b, c, d): x
            - g[a, c] * p[b, d]
            - g[b, d] * p[a, c]
            + g[a, d] * p[b, c]
            + g[b, c] * p[a, d]
            for (a, b, c, d), x in self.riemann.items()
        }

    def quantity(self, name):
        """One that CLAM would find by this name."""
        stem = name.rstrip("+-")
        lower = {
            "G": lambda: self.g,
            "GAM": lambda: self.changed(self.gamma, 0, self.g),
            "R": lambda: self.riemann if len(name) == 5 else self.ricci,
            "RIC": lambda: self.ricci,
            "EIN": lambda: {n: self.ricci[n] - self.scalar * self.g[n] / 2 for n in self.g},
            "C": lambda: self.weyl,
            "*G*": lambda: {(): mp.det([[self.g[a, b] for b in self.all] for a in self.all])},
            "*R*": lambda: {(): self.scalar},
            "*K*": self._kretschmann,
        }[stem]()
        return self.raised(lower, name[len(stem) :])

    def _kretschmann(self):
        mixed = self.changed(self.mixed_riemann, 1, self.inverse)
        return {(): sum(x * mixed[c, d, a, b] for (a, b, c, d), x in mixed.items())}
