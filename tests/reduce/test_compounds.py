from tests.reduce.support import assert_gives, cases, error, in_both_modes


@in_both_modes
@cases("""
    m := mat((1,2),(3,4))$ m + m - m/2; x*m; --> mat((3/2,3),(9/2,6)); mat((x,2*x),(3*x,4*x))
    m := mat((1,2),(3,4))$ m*m; m**0; --> mat((7,10),(15,22)); mat((1,0),(0,1))
    2/mat((1,2),(3,4)); --> mat((-4,2),(3,-1))
    mat((1,2))*mat((3),(4)); mat((3),(4))*mat((1,2)); --> mat((11)); mat((3,6),(4,8))
    m := mat((a,b),(c,d))$ m/m; det m; trace m; --> mat((1,0),(0,1)); a*d - b*c; a + d
    m := mat((1,2),(3,4))$ tp m; rank m; cofactor(m,1,2); --> mat((1,3),(2,4)); 2; -3
    m := mat((x,1))$ df(m,x); x := 2$ m; m(1,1); --> mat((1,0)); mat((2,1)); 2
    m := mat((x,1))$ x := 2$ m(1,2) := 5$ clear x; m; --> mat((x,5))
    m := mat((1))$ n := m$ n(1,1) := 2$ m; --> mat((1))
    matrix m; let m = mat((a,1)); 2*m; --> mat((2*a,2))
    mat((0,-i),(i,0))**2; --> mat((1,0),(0,1))
    m := mat((x**3))$ let x**2 = 2; m; --> mat((2*x))
    {a,b} + {1,2}; 2*{a,b}; {a,b}**2; --> {a + 1,b + 2}; {2*a,2*b}; {a**2,b**2}
    (a = b) + (c = d); (a = b)/2; --> a + c = b + d; a/2 = b/2
    l := {p,q}$ p := {1}$ l; --> {{1},q}
    let f(~u) => u; l := {}$ for k := 1:3 do l := f(k) . l; l; --> {3,2,1}
""")
def test_compounds(deck, expected, mode):
    assert_gives(deck, expected, mode)


@cases("""
    mat((1,2)) + mat((1),(2)); --> MATRIX MISMATCH
    mat((1,2)) + 1; --> MATRIX MISMATCH
    mat((1,2))*mat((1,2)); --> MATRIX MISMATCH
    mat((1,2),(3)); --> MATRIX MISMATCH
    1/mat((1,2),(2,4)); --> SINGULAR MATRIX
    det mat((1,2)); --> NON SQUARE MATRIX
    mat((1))**x; --> X INVALID AS INTEGER
    2**mat((1,2)); --> MATRIX INVALID AS SCALAR
    {1,2} + {1}; --> LIST MISMATCH
""")
def test_faults(deck, expected):
    assert error(deck).startswith(expected)
