"""What the later REDUCE has and this one lacks, so that it is named rather than misread."""

from engine.errors import AlgebraError
from engine.machine.workspace import Workspace
from engine.reduce.runtime.tables import PACKAGES

STATEMENTS = frozenset(
    """
    COFRAME DISPLAY ED EDITDEF FDOMAIN GENTRAN GENTRANIN GENTRANOUT LISTARGP LISTPROC MACRO
    MATRIXPROC OPORDER PFORM PHYSOP PLOTRESET PUT REMFLAG REMPROP RETRY SCALOP SELFCONJUGATE
    SETRING SMACRO SPACEDIM TENSOR UNSET UNSHARE VECOP
    """.split()
)

# Those of the manual and the usual packages. Each would otherwise pass for one of the user's own.
OPERATORS = frozenset(
    """
    ACOSD ACOTD AGM_FUNCTION ARBRAT ARGD ASIND ATAN2D ATAND AVEC BOUNDS CFRAC CHANGEVAR
    CHEBYSHEV_EVAL CHEBYSHEV_FIT CONTFR CONTINUED_FRACTION COSD COTD CRACK CSCD CURL DELSQ DIV
    DSOLVE ELLIPTICE ELLIPTICF ELLIPTICK ELLIPTICKPRIME ELLIPTICTHETA FIBONACCIP FIRSTROOT
    FOURIER_COS FOURIER_SIN FPS FROBENIUS GBASIS GDIMENSION GENTRAN GFNEWT GFROOT GLEXCONVERT
    GOSPER GRAD GROEBNERF GROEBNERT GROESOLVE GSORT GZERODIM HANKEL1 HANKEL2 HILBERTPOLYNOMIAL
    HORNER HYPERGEOMETRIC IBETA IDEALQUOTIENT IGAMMA ILOG2 IMPLICIT_TAYLOR INVERSE_TAYLOR INVLAP
    INVZTRANS ISOLATER ISQRT JACOBIAM JACOBIAMPLITUDE JACOBICD JACOBICN JACOBICS JACOBIDC JACOBIDN
    JACOBIDS JACOBINC JACOBIND JACOBINS JACOBISC JACOBISD JACOBISN JACOBIZETA JORDAN JORDANSYMBOLIC
    KUMMERM KUMMERU LANDENTRANS LAPLACE LAPLACE_TRANSFORM LERCH_PHI LOMMEL1 LOMMEL2 MEIJERG MKPOLY
    MOTZKIN MULTROOT M_ROOTS M_SOLVE NEARESTROOT NUM_FIT NUM_MIN NUM_ODESOLVE OLD_FACTORIZE ONE_OF
    PADE POLEORDER POLY_QUOTIENT PREDUCET PS PSCOMPOSE PSEXPLIM PSORDER PSREVERSE PSSUM PSTERM
    RANDOM_MATRIX RATJORDAN RATNUMP REALROOTS REALVALUEDP RECLAIM RESIDUE RLROOTNO ROOTS_AT_PREC
    ROOT_VAL RSOLVE SCIENTIFIC_NOTATION SECD SETQ SIMPLEX SIND SMITHEX SMITHEX_INT SQFRF
    SQUARE_FREE STRUVEH STRUVEL STURM SUMRECURSION SYSTEM S_I TAND TAYLORORIGINAL TAYLORTEMPLATE
    TOTALDEG TRIGEXPAND TRIGFACTORIZE TRIGGCD TRIGREDUCE VEC VMOD WHITTAKERM WHITTAKERU WHITTAKERW
    ZEILBERGER ZTRANS
    """.split()
)

# The way in which each switch is set for good, and what one gets for that.
FIXED_SWITCHES = {
    "ALLOWDFINT": (False, "DF does not pass under INT"),
    "BFSPACE": (False, "digits are not spaced"),
    "COMBINEEXPT": (False, "powers keep their standard form"),
    "COMMUTEDF": (True, "derivatives commute"),
    "DEFN": (False, "statements are carried out"),
    "DFINT": (False, "DF does not pass under INT"),
    "DFPRINT": (False, "derivatives print as DF"),
    "ERRCONT": (True, "a deck goes on after an error"),
    "EVALLHSEQP": (True, "both sides of an equation are simplified"),
    "EXPANDDF": (False, "a dependent name keeps its own derivative"),
    "INTSTR": (False, "arguments keep their standard form"),
    "LCM": (True, "sums are over the least common denominator"),
    "LISTARGS": (False, "an operator applies to each item of a list"),
    "NOARG": (False, "derivatives print as DF"),
    "NOCOMMUTEDF": (False, "derivatives commute"),
    "NUMVAL": (True, "ROUNDED evaluates functions of numbers"),
    "PRECISE_COMPLEX": (True, "every power is the principal one"),
    "PRET": (False, "statements are carried out"),
    "PRI": (True, "the printing switches apply"),
    "REDUCED": (False, "OFF PRECISE takes roots factor by factor"),
    "RLISP88": (False, "there is only a little LISP here"),
    "ROUNDALL": (True, "ROUNDED rounds every fraction"),
    "SOLVESINGULAR": (True, "SOLVE gives the general solution"),
    "TAYLORAUTOCOMBINE": (False, "TAYLORCOMBINE makes one series of several"),
    "TAYLORAUTOEXPAND": (True, "TAYLORCOMBINE expands every term"),
    "TAYLORKEEPORIGINAL": (False, "a series does not keep what it came from"),
    "TRIGFORM": (True, "three real roots of a cubic are given by cosines"),
}
# These choose a method or a manner of working, and never a value or its form.
IDLE_SWITCHES = frozenset(
    """
    ADJPREC ALGINT ASTERISK BACKTRACE BEZOUT COMP COMPXROOTS CRAMER CREF CVIT DEMO EXPANDEXPT EZGCD
    FAILHARD FASTFOR FULLPREC FULLPRECISION GC HEUGCD HORNER INT LASIMP LESSSPACE LIMITEDFACTORS
    NOCONVERT NOLNR NONLNR NOSPLIT NOVARMSG PGWD PLAP PWRDS QUOTENEWNAM RAISE ROOTMSG ROUNDBF
    SAVEDEF SAVESTRUCTR TESTECHO TRA TRALLFAC TRDEFINT TRFAC TRINT TRROOT TRSOLVE VAROPT VERBATIM
    """.split()
)

# These shape only what is printed or traced, so a program can go on without them.
IDLE_STATEMENTS = frozenset(
    """
    DEFID DEFINDEX EXPORTS IMPORTS MATHSTYLE MODULE SCIENTIFIC_NOTATION TR TRST UNTR UNTRST VARNAME
    """.split()
)

# Variables that have a meaning in REDUCE, and none here.
VARIABLES = frozenset(
    """
    ASSUMPTIONS CARD_NO CATALAN EULER_GAMMA EVAL_MODE FORT_WIDTH GOLDEN_RATIO KHINCHIN
    REQUIREMENTS TAYLORPRINTTERMS
    """.split()
)


def in_packages(workspace: Workspace, word: str) -> bool:
    """Whether a package that has been loaded has a name that we lack, as `packages` spells it."""
    return any(word in entry.text.split() for entry in workspace.table(PACKAGES).values())


def not_available(what: str) -> AlgebraError:
    return AlgebraError(f"{what} NOT AVAILABLE", "later versions of REDUCE have it, and we do not")
