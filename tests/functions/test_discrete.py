from tests.reduce.support import assert_gives, cases, error


@cases("""
    factorial 0; factorial 20; sub(n = 4, factorial n); --> 1; 2432902008176640000; 24
    binomial(10, 3); binomial(2, 5); binomial(n, 2); binomial(-1, 3); --> 120; 0; n*(n - 1)/2; -1
    mod(-7, 3); 7/2 mod 2; sub(n = 5, n mod 3); --> 2; 3/2; 2
    max(1, 3/2, sqrt 2); min {pi, 4, 22/7}; max(x, x + 1); --> 3/2; pi; x + 1
    max(1, x, 2); sub(x = 5, ws); --> max(x, 2); 5
    {floor(-7/2), ceiling(-7/2), fix(-7/2), round(-7/2), round(1/3)}; --> {-4,-3,-3,-4,0}
    floor(10**30*pi); ceiling sqrt 10; fix(-e); --> 3141592653589793238462643383279; 4; -2
    floor(sin(1)**2 + cos(1)**2); floor(e**(-500)); --> 1; 0
""")
def test_values(deck, expected):
    assert_gives(deck, expected)


@cases("""
    factorial(-1); --> INVALID FACTORIAL
    factorial(10**12); --> NO STORAGE LEFT
    1 mod 0; --> ZERO DIVISOR
    floor(1, 2); --> MISMATCH OF ARGUMENTS
""")
def test_faults(deck, expected):
    assert error(deck).startswith(expected)
