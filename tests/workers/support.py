"""A deck that is long enough to be shared, and one that never ends."""

from tests.schoonschip.support import Job

CARDS = """Z K=DS(J,1,40,F(J)*(1+A+B+C)**12); ID,F(J+)=D**J*(J+A); NPRINT; * NEXT
Z R=K*(1+E); ID,A=2; AL,B=-3; AL,D=1; * NEXT"""
ENDLESS = "Z R=DS(J,1,10**12,A*J**2*B**(J-J))\n* END\n"


def job_on(workers):
    """It shares every pass, however short."""
    job = Job()
    job.machine.workers, workers.patience = workers, 0
    return job


def expected():
    cards = "Z R=(1+E)*C**12*DS(J,1,40,J+2); * END"
    return Job().values(cards)
