"""Vectors and gamma matrices as a user writes them, against explicit matrices and textbooks."""

import random
import re

import pytest

from engine.forms.kernel import kernel
from engine.machine.decks import Statement
from engine.machine.modes import MODES
from engine.physics.strings import GAMMA5
from engine.printing.paper import record_lines
from tests.desk import Desk, is_alive, kill_jobs, until
from tests.in_process import LocalSession
from tests.physics.matrices import (
    FOUR,
    INDICES,
    UNIT,
    VECTORS,
    Dirac,
    combination,
    random_slots,
    times,
    with_gamma5,
)
from tests.reduce.support import assert_gives, cases, error, in_both_modes, texts, values
from tty33.batch.runner import Runner
from tty33.journal.home import shipped

DECLARED = "VECTOR P,Q,R,S,T,W $ INDEX MU,NU,X $ IFLAG $ ON DIV $"
_FACTOR = re.compile(r"(G|EPS)\(([^)]*)\)|(\w+)\.(\w+)|(\d+)|(I)")


def printed(deck):
    found = []
    runner = Runner(MODES["reduce"], lambda _, record: found.append(record), 1 << 32)
    for text in deck.split(";")[:-1]:
        runner.run(Statement(f"{text.strip()};"))
    return "".join(record_lines(found[-1])).strip()


def written(string, line="L"):
    return f"G({line},{','.join('A' if slot is GAMMA5 else slot.name for slot in string)})"


def matrix_of(text, dirac):
    """The matrix that a printed result stands for. REDUCE's own indices are summed over."""
    text = text.upper().replace("!'", "")
    text = re.sub(r"([\w.]+)\*\*(\d)", lambda m: "*".join([m[1]] * int(m[2])), text)
    return combination(part for term in re.split(" (?=[-+])", text) for part in _term(term, dirac))


def _term(term, dirac):
    scale = (-1 if term[0] == "-" else 1) / (2 if "/2" in term else 1)
    factors = _FACTOR.findall(term.replace("/2", ""))
    for weight, at in dirac.summed([kernel(name) for name in re.findall(r"\w+", term)]):
        number, matrix = weight * scale, UNIT
        for name, args, a, b, digits, unit in factors:
            slots = [kernel(each) for each in (args.split(",") if name else (a, b))]
            if name == "G":
                matrix = dirac.matrix([GAMMA5 if s.name == "A" else s for s in slots[1:]], at)
            else:
                number *= 1j if unit else int(digits) if digits else dirac.tensor(slots, at)
        yield number, matrix


def summed(string, dirac):
    return combination((w, dirac.matrix(string, at)) for w, at in dirac.summed(string))


def trace(matrix):
    return sum(matrix[n][n] for n in FOUR)


@in_both_modes
@pytest.mark.parametrize("seed", range(8))
def test_a_trace_is_that_of_the_matrices(mode, seed):
    rng = random.Random(seed)
    dirac, string = Dirac(True, rng), with_gamma5(rng, random_slots(rng, 8, seed % 3))
    product = f"({written(string[:3])} + 2)*({written(string[3:])} + 3)"
    if seed % 3:
        product, expected = f"{written(string[:3])}*{written(string[3:])}", summed(string, dirac)
    else:
        a, b = summed(string[:3], dirac), summed(string[3:], dirac)
        expected = combination([(1, times(a, b)), (3, a), (2, b), (6, UNIT)])
    [text] = values(f"{DECLARED} SM {product} $", mode)
    assert matrix_of(text, dirac)[0][0] == trace(expected) / (1 if mode == "reduce67" else 4)


@pytest.mark.parametrize("verb", ["NOSPUR L $ SM", "REDUCE"])
@pytest.mark.parametrize("seed", range(12))
def test_an_untraced_string_is_the_same_matrix(verb, seed):
    rng = random.Random(seed)
    dirac = Dirac(True, rng)
    slots = rng.sample(VECTORS, 2 + seed % 4) + INDICES[2:] * 2 * (seed % 3 == 0)
    string = with_gamma5(rng, rng.sample(slots, len(slots)))
    [text] = values(f"{DECLARED} {verb} {written(string)} $")
    assert matrix_of(text, dirac) == summed(string, dirac)
    if verb == "REDUCE":
        assert all(args.count(",") <= 2 for args in re.findall(r"G\(([^)]*)\)", text))


@pytest.mark.parametrize("seed", range(6))
def test_two_lines_share_their_indices(seed):
    rng = random.Random(seed)
    dirac = Dirac(True, rng)
    a, b = [with_gamma5(rng, rng.sample(rng.sample(VECTORS, 2) + INDICES[:2], 4)) for _ in "ab"]
    expected = sum(w * dirac.trace(a, at) * dirac.trace(b, at) for w, at in dirac.summed(a))
    [text] = values(f"{DECLARED} SM {written(a, 'L1')}*{written(b, 'L2')} $")
    assert matrix_of(text, dirac)[0][0] == expected


@cases("""
    k := p + 2*q$ k.k; --> p.p + 4*p.q + 4*q.q
    (x*p - p.q*q/(3*q.q)).q; --> x*p.q - p.q/3
    y := p.q$ let p = r + s; y; --> q.r + q.s
    y := p.q**2$ p := 2*r$ y; --> 4*q.r**2
    sub(p = q + r, p.p); sub(p.q = 1, p.q + p.r); --> q.q + 2*q.r + r.r; 1 + p.r
    p.q := 3$ g(l,q,p); clear p.q; q.p; --> 3; p.q
    let p.q = 1/x, r.s => y; g(l,p,q,r,s); --> y/x - p.r*q.s + p.s*q.r
    for all k let k.p = 0; q.p + p.s + q.s; --> q.s
    let p.q**2 = z; g(l,p,q)*g(m,p,q); --> z
    let eps(q,p,r,s) = z; g(l,a,p,q,r,s); --> -i*z
    eps(p + q, q, r, s) + eps(q,p,r,s); --> 0
    index u; p.u*q.u/(p.u*r.u); --> p.q/p.r
    index u; sqrt(p.u*p.u); f(g(l,p,q)); --> sqrt(p.p); f(p.q)
    index i, j; p.i*q.j*i.j*i; --> i*p.q
    y := p.u$ z := q.u$ index u; y*z; remind u; y*z; --> p.q; p.u*q.u
    index u, v; eps(p,q,u,v)*eps(p,q,u,v); --> 2*p.q**2 - 2*p.p*q.q
    vecdim d; index u; u.u; g(l,u,p,u,q); d := 3$ u.u; --> d; (2 - d)*p.q; 3
    vecdim d; index u; g(l,a,u,p,q,r,s,u); --> (d - 8)*i*eps(p,q,r,s)
    vecdim d; index u; g(l,u,a,u,p,q,r,s); --> -d*i*eps(p,q,r,s)
    vecdim d; index u, v, w, z; eps(u,v,w,z)**2; --> -d*(d - 1)*(d - 2)*(d - 3)
    vecdim 4 - 2*z; index u; g(l,u,p,q,u); --> (4 - 2*z)*p.q
    nospur l; y := g(l,p) + m$ spur l; y*y; y**4; --> p.p + m**2; p.p**2 + 6*m**2*p.p + m**4
    nospur l; y := g(l,a,p)$ z := g(l,a,q)$ y*z + g(l,p,q); --> 0
    nospur l; y := g(l,a,p)$ a := 1$ l := 2$ spur l; y*g(l,q,r,s); --> i*eps(p,q,r,s)
    nospur l; index u; g(l,u)*g(m,u,p) - g(l,p); --> 0
    let z = g(l,p) + m, y = g(l,q) + m; z*y*g(l,r,s); --> m**2*r.s + p.q*r.s - p.r*q.s + p.s*q.r
    mass p = m, k = 0; mshell p, k; (g(l,p + k) + m)**2; --> 2*m**2 + 2*p.k
    e.p + g(l,e,e) + pi.p; --> e.p + e.e + pi.p
    vector e; let e = p + q; e.r; --> p.r + q.r
    df((p.q)**2*x, p.q); coeffn(g(l,x*p + q,p), x, 1); --> 2*x*p.q; p.p
    let p.q = x**2; df(g(l,p,q), x); sub(x = 3, g(l,p,q)); int(g(l,p,q), x); --> 2*x; 9; x**3/3
    g(l,p,q) where p.q => 2; det mat((g(l,p,q), 0), (0, g(l,r,s))); --> 2; p.q*r.s
    let p.q = 2; if g(l,p,q) > 1 then 1 else 0; if g(l,p) then 1 else 0; x**g(l,p,q); --> 1; 0; x**2
    conj(i*eps(p,q,r,s) + p.q); part(p.q, 2); --> p.q - i*eps(p,q,r,s); q
    mass p = m, q = m; mshell p, q; let r = p + q; let r.r = x; p.q; p.p; --> x/2 - m**2; m**2
    for all n, k let h(n,k) = g(n,k); h(1,p)*h(2,q)*h(1,r)*h(2,s); --> p.r*q.s
    g(1,a)*g(1,p,q,r,s); --> i*eps(p,q,r,s)
    operator p; p(1)*p.q; --> p(1)*p.q
    procedure sq k; k.k; sq(p - q); --> p.p - 2*p.q + q.q
    for each k in {p,q} sum g(l,k,r); --> p.r + q.r
    for k := 1:2 do vector mkid(v,k); v1.v2; --> v1.v2
    operator g; g(p,q)*g(q,p) - g(q,p)*g(p,q); --> 0
    array eps(1,1,1,1); eps(0,0,0,0); --> 0
    load_package hephys; p . {q}; --> {p,q}
""")
def test_later_programs(deck, expected):
    assert_gives(f"vector p,q,r,s; {deck}", expected)


@cases("""
    SM G(L,P,Q) + M $ SM G(L,P,Q)*G(K,R,S) $ --> 4*P.Q + 4*M; 16*P.Q*R.S
    MAKE H(K) = G(L,K) + M $ SM H(P)*H(-Q) $ --> 4*M**2 - 4*P.Q
    MAKE P = Q + R, Q.R = 1 $ SM P.P $ --> Q.Q + R.R + 2
    LET Q = 0 $ SM (G(L,Q) + M)**2 $ NOSPUR L $ SM G(L,Q) + M $ --> 4*M**2; M
    SM F(P) = P.Q $ SM F(R + S) $ --> P.Q; Q.R + Q.S
    INDEX U, V $ IFLAG $ SM P.U*Q.U + M $ --> P.Q + M
    INDEX U $ SM F = P.U*Q.U $ SM 2*F $ SM X $ --> P.Q; 2*P.Q; X
    INDEX U $ REMIND U $ SM U**2 $ SM (U*P).Q $ --> U**2; U*P.Q
    MASS P = M $ LCOM P $ REDUCE G(L,Q,P) + M*G(L,Q) $ --> 2*P.Q
    MASS P = M $ RCOM P $ REDUCE G(L,P,Q) + M*G(L,Q) $ --> 2*P.Q
    MASS P = M $ RCOM P $ ANTIPTL P $ REDUCE G(L,P) $ --> -M
    MASS P = M, Q = N $ LCOM P $ RCOM Q $ REDUCE G(L,Q - P,A) + (M + N)*G(L,A) $ --> 0
    REDUCE G(L,P,Q) + G(L,Q,P) $ --> 2*P.Q
    REDUCE G(L,P,Q,R) + G(L,R,Q,P) - 2*G(L,P.Q*R - P.R*Q + Q.R*P) $ --> 0
""")
def test_programs_of_1967(deck, expected):
    assert_gives(f"VECTOR P,Q,R,S $ {deck}", expected, "reduce67")


@in_both_modes
@cases("""
    SM (P + 1).Q $ --> MISSING VECTOR
    SM G(L,2) $ --> MISSING VECTOR
    SM P + M $ --> MISSING VECTOR
    SM (P*Q).Q $ --> REDUNDANT VECTOR
    SM P*Q $ --> REDUNDANT VECTOR
    SM P/Q $ --> REDUNDANT VECTOR
    INDEX U $ SM P.U $ --> UNMATCHED OR UNUSED INDICES (U) DECLARED
    INDEX U $ IFLAG $ X := G(L,P,U) $ --> UNMATCHED OR UNUSED INDICES (U) DECLARED
    INDEX U $ SM P.U**3 $ --> REPEATED INDEX U
    MSHELL P $ --> P HAS NO MASS
    LCOM P $ --> P HAS NO MASS
    SM 1/(G(L,P) + M) $ --> DIVISOR DOES NOT COMMUTE
    REDUCE G(L,P)*G(K,Q) $ --> CANNOT REDUCE
    MASS P = M, Q = M $ LCOM P, Q $ REDUCE G(L,P,Q) $ --> CANNOT REDUCE
""")
def test_errors(deck, expected, mode):
    assert error(f"VECTOR P,Q $ {deck}", mode).startswith(expected)


@pytest.mark.parametrize("expression", ["P.U*Q.U + M", "P.Q", "G(L,P,Q)"])
def test_an_unused_index_is_an_error_only_in_1967(expression):
    deck = f"VECTOR P,Q $ INDEX U $ SM {expression} $"
    assert error(deck, "reduce67").startswith("UNMATCHED OR UNUSED INDICES (U)")
    assert len(values(deck)) == 1


def test_declarations_answer():
    assert texts("INDEX U $ INDEX V $", "text", "reduce67") == ["(U)", "(V U)"]
    assert texts("p.q; p.q;", "warning") == ["P DECLARED VECTOR", "Q DECLARED VECTOR"]


def test_g_and_eps_of_numbers_or_with_rules_are_ordinary():
    assert values("g(1,2)*eps(1,2,3,4); g(x,y) := 3$ g(x,y) + g(y,x);") == [
        "eps(1,2,3,4)*g(1,2)",
        "g(y,x) + 3",
    ]


@in_both_modes
def test_vectors_and_strings_read_back(mode):
    session = LocalSession(mode)
    session.run(f"{DECLARED} NOSPUR L, K $")
    for text in ("M*P - Q/2", "G(L,Q,MU,A,P)*G(K,MU)/M", "EPS(Q,P,R,S)*P.Q**2"):
        [first] = session.run(f"SM {text} $")
        assert [record.text for record in session.run(f"SM ({first.text}) - ({text}) $")] == ["0"]


def test_a_reduced_line_can_be_used_again():
    deck = "vector p,q,r,s; reduce g(l,p,q,r); ws*g(l,a,s) - g(l,p,q,r,a,s);"
    reduced, difference = values(deck)
    assert (reduced.count("mu!'"), difference) == (2, "0")


def test_declarations_and_strings_outlive_the_job_and_are_undone(home):
    desk = Desk(home, mode="reduce")
    desk.type("mass e = m; mshell e; vector q; index u; nospur l; noncom f; let f(2)*f(1) = z;")
    desk.type("y := g(l,a,e)*f(2)$ k := e - q$")
    worker = desk.worker
    kill_jobs(home)
    until(lambda: not is_alive(worker))
    desk = Desk(home, desk.job.number)
    assert desk.type("y*g(l,a,u)*k.u*f(1) - z*g(l,e,q);") == ["-M**2*Z"]
    assert desk.type("spur l; g(l,e);")[-1] == "0"
    desk.type(".UNDO")
    assert desk.type("g(l,e);") == ["G(L,E)"]


def test_a_failed_statement_declares_nothing():
    assert texts("p.q/0; p*q;", "value") == ["p*q"]


def test_the_shipped_deck_gives_the_textbook_distributions():
    found = values((shipped("sessions") / "annihilation.red").read_text())
    assert_gives(f"{found[1]}; {found[2]};", "charge**4*(1 + c**2); (1 + c)**2/4")


def test_factor_and_order_take_kernels():
    deck = "vector p,q; off nat; factor p.q, sin y; order cos x; (p.q + sin y)*(a + cos x);"
    assert printed(deck) == "p.q*(cos(x) + a) + sin(y)*(cos(x) + a)"


@pytest.mark.parametrize("seed", range(4))
def test_long_traces_share_their_columns(seed):
    rng = random.Random(seed)
    dirac, strings = Dirac(True, rng), [random_slots(rng, n, seed % 2) for n in (10, 12, 10)]
    [text] = values(f"{DECLARED} SM {' + '.join(map(written, strings))} $")
    assert 4 * matrix_of(text, dirac)[0][0] == sum(trace(summed(s, dirac)) for s in strings)
