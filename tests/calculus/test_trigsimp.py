from tests.reduce.support import assert_gives, cases, error


@cases("""
    trigsimp(sin(x)**2 + cos(x)**2); trigsimp(sec(x)**2 - tan(x)**2); --> 1; 1
    trigsimp(cos(2*x)); trigsimp(cos(2*x), cos); --> 1 - 2*sin(x)**2; 2*cos(x)**2 - 1
    trigsimp(sin(x + y)); trigsimp(sinh(2*x)/cosh x); --> sin x*cos y + cos x*sin y; 2*sinh x
    trigsimp(2*sin x*cos y, combine); --> sin(x + y) + sin(x - y)
    trigsimp(sinh(x)**2, combine); trigsimp(sinh(x)**2, cosh); --> (cosh(2*x) - 1)/2; cosh(x)**2 - 1
    trigsimp(e**(i*x), trig); trigsimp(e**x, hyp); --> cos x + i*sin x; cosh x + sinh x
    trigsimp(cosh x, expon); trigsimp(sin(2*x)/(1 + cos(2*x)), tan); --> (e**x + e**(-x))/2; tan x
    trigsimp(sin(x)**2/(1 + cos x)); trigsimp({log(cosh(x)**2 - sinh(x)**2)}); --> 1 - cos x; {0}
    trigsimp(cos(x)**4 - sin(x)**4, compact); --> cos(2*x)
""")
def test_forms(deck, expected):
    assert_gives(deck, expected)


def test_options_that_exclude_each_other():
    assert error("trigsimp(x, sin, cos);").startswith("INVALID OPTIONS")
