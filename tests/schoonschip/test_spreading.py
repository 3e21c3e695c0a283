"""Whatever is shared among workers comes out as it does alone, term for term and in order."""

import pickle
from contextlib import nullcontext

import pytest

from engine.machine.workers import Carried, Done, WorkersLostError
from engine.printing.paper import record_lines
from engine.schoonschip.expressions import terms
from engine.schoonschip.expressions.encoding import from_bytes
from engine.schoonschip.expressions.hashing import parted
from engine.schoonschip.parallel import spreading
from tests.schoonschip.support import Job
from tests.support import read

KEPT = "Z K(A)=(1+A+B/2+1/C)**5*(F(1)+G(A)); NPRINT; * NEXT; "
DECKS = [
    "Z R=(A-B/3+1/C+2)**6*(A**300+C); ID,A**2=B-C; AL,B**N+=B**(N+1)/(N+1); ID,C**2=F(1/A,G(B+1))",
    "Z R=F(1); ID,F(1)=(A+B)**3; ID,A=(B+C+I)**2; * YEP; ID,B=C+1; IF GRE,9,E; ID,C=2*E",
    KEPT + "Z R=H(1)*K(B-1)*(G(1)+A)-K**2+A; Z S=R+CONJG(K); ID,C=K",
    KEPT + "Z N=2; * NEXT; X Y(J)=K(J)*N; Z T(N+1)=DS(J,1,3,A**J*DS(L,J,9,F(J,L)*Y(L)))",
    KEPT + "Z R=K; BRACKET A; FREEZE R; PRINT R; * YEP; ID,A=B; EXPAND",
    "Z R=(F(1)+F(2)+A)**5; FUNCTIONS W; REPEAT; ID,F(2)*F(1)=F(1)*F(2)+B; ENDREPEAT; COUNT W,B=1",
    "INDEX MU,NU; Z K=F(MU)*G(MU)*(1+A)**6; * NEXT; Z R=K*(K+1)+F(NU)*G(NU)*(B-A)**6",
    "INDEX MU=D,NU=D; Z R=(GAM(1,P,MU)+GAM(1,MU,Q))*(M+GAM(1,P+Q))**4*GAM(1,NU,MU,NU,K); TRACE 1",
    "Z R=(A+B)**9; ID,A**N+=1/(N-4)",
]


class Pretence:
    """Workers that take every pass, in this process, and answer in the reverse order."""

    patience, is_remote, is_lost = 0, False, False

    def __init__(self, count, storage=1 << 30):
        self.count, self.storage, self.tasks = lambda: count, storage, 0

    engaged, shared = nullcontext, Carried

    def run(self, orders):
        for number, (task, inputs) in reversed(list(enumerate(orders))):
            self.tasks += 1
            data = [parcel.read() for parcel in inputs]
            note, parcels = pickle.loads(pickle.dumps(task))(data, self.storage, lambda: None)
            yield Done(number, note, list(map(Carried, parcels)))


def printed(cards, workers=None, storage=1 << 32):
    job = Job(storage)
    job.machine.workers = workers
    return [line for record in job.run(cards + "; * END") for line in record_lines(record)]


@pytest.fixture(autouse=True)
def _results_stay_with_the_workers(monkeypatch):
    monkeypatch.setattr(spreading, "_LIGHT", 0)


@pytest.mark.parametrize("cards", DECKS, ids=range(len(DECKS)))
def test_workers_print_what_one_process_does(cards):
    workers = Pretence(2 + len(cards) % 2)
    assert printed(cards, workers) == printed(cards)
    assert workers.tasks


def test_a_result_in_parts_has_the_same_parts():
    cards, storage = "Z R=(1+A+B+C)**9*(1+D); ID,A=A+1", 1 << 17
    alone = printed(cards, None, storage)
    assert alone[0].startswith("R HAS 440 TERMS, IN")
    assert printed(cards, Pretence(3), storage) == alone


def test_what_only_this_process_knows_is_not_shared():
    workers = Pretence(2)
    assert printed("Z R=WS(1)+(A+B)**2", workers) == printed("Z R=WS(1)+(A+B)**2")
    assert not workers.tasks


def test_short_work_is_not_shared():
    workers = Pretence(2)
    workers.patience = 1000
    assert printed(DECKS[0], workers) and not workers.tasks


def test_the_work_is_done_here_if_the_workers_are_lost():
    def fail(_):
        raise WorkersLostError

    workers = Pretence(2)
    workers.run = fail
    assert printed(DECKS[1], workers) == printed(DECKS[1])


def test_a_term_has_the_same_hash_however_it_is_stored():
    whole = terms.from_scalar(read("(1 + A + B/2)**9*(F(C) + 1)/(A*C)**2"))
    singly = [
        terms.term(number, powers, functions)
        for functions, part in whole.items()
        for number, powers in terms.laurent.terms(part)
    ]
    parts = [[terms.to_scalar(from_bytes(d)) for d in parted(of, 5)] for of in ([whole], singly)]
    assert parts[0] == parts[1]
    assert all(parts[0])
