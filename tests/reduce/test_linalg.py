# ruff: noqa: E501
"""Making, joining and cutting matrices."""

from tests.reduce.support import assert_gives, cases, error

M = "m := mat((a,b,c),(d,f,g))$ "


@cases("""
    make_identity 2; jordan_block(y,2); --> mat((1,0),(0,1)); mat((y,1),(0,y))
    band_matrix({a,b,c},3); toeplitz(a,b); --> mat((b,c,0),(a,b,c),(0,a,b)); mat((a,b),(b,a))
    vandermonde {0,y}; hilbert(2,1); --> mat((1,0),(1,y)); mat((1,1/2),(1/2,1/3))
    char_poly(companion(y^3 + a*y + b, y), z); --> z^3 + a*z + b
    jacobian({y*z,y}, {y,z}); mat_jacobian(y^2, y); --> mat((z,y),(1,0)); mat((2y))
    hessian(y^2*z, {y,z}); --> mat((2z,2y),(2y,0))
    coeff_matrix {y + 2z = 3, y}; --> {mat((2,1),(0,1)), mat((z),(y)), mat((3),(0))}
    matrix_augment(m, mat((1),(2))); --> mat((a,b,c,1),(d,f,g,2))
    matrix_stack {m, mat((1,2,3))}; --> mat((a,b,c),(d,f,g),(1,2,3))
    block_matrix(2, 2, {mat((1)), mat((2,3)), mat((4,5)), mat((6))}); --> mat((1,2,3),(4,5,6))
    diagonal(1, mat((2,3),(4,5))); extend(mat((1)),1,0,y); --> mat((1,0,0),(0,2,3),(0,4,5)); mat((1),(y))
    copy_into(mat((1,2)), m, 2, 2); --> mat((a,b,c),(d,1,2))
    kronecker_product(mat((1),(2)), mat((y,z))); --> mat((y,z),(2y,2z))
    row_dim m; column_dim m; get_columns(m, 3); --> 2; 3; {mat((c),(g))}
    stack_rows(m, {2,1}); remove_columns(m, {1,3}); --> mat((d,f,g),(a,b,c)); mat((b),(f))
    swap_columns(m,1,3); swap_entries(m,{1,1},{2,3}); --> mat((c,b,a),(g,f,d)); mat((g,b,c),(d,f,a))
    mult_columns(m,2,y); add_to_rows(m,1,1); --> mat((a,b*y,c),(d,f*y,g)); mat((a+1,b+1,c+1),(d,f,g))
    add_columns(m,1,2,y); --> mat((a,b+a*y,c),(d,f+d*y,g))
    pivot(mat((2,4),(3,7)),1,1); minor(m,1,2); sub_matrix(m,2,{3,1}); --> mat((2,4),(0,1)); mat((d,g)); mat((g,d))
    hermitian_tp mat((1,2 + i)); squarep m; symmetricp(m*tp m); --> mat((1),(2 - i)); 0; 1
    triang_adjoint(mat((a,b),(c,d))); --> mat((1,0),(-c,a))
    diagonal := {7,8}$ diagonal(2); procedure minor u; 2u; minor 3; --> 8; 6
    operator extend; df(extend(1)*y, y)/extend 1; pivot(1) := 5$ pivot(1); --> 1; 5
""")
def test_values(deck, expected):
    assert_gives(M + deck, expected)


@cases("""
    matrix_stack(m, tp m); --> MATRIX MISMATCH
    matrix_augment(m, tp m); --> MATRIX MISMATCH
    remove_rows(m, {1,2}); --> MATRIX MISMATCH
    copy_into(m, m, 2, 1); --> MATRIX MISMATCH
    swap_rows(m, 1, 3); --> SUBSCRIPT OUT OF RANGE
    char_poly(m, y); --> NON SQUARE MATRIX
    make_identity(10^6); --> NO STORAGE LEFT
    cholesky mat((1,2),(2,1)); --> MATRIX NOT POSITIVE DEFINITE
    svd m; --> NUMBERS REQUIRED
    mateigen(m*tp m, a); --> A INVALID AS EIGENVALUE
    coeff_matrix {y*z}; --> EQUATIONS NOT LINEAR
""")
def test_faults(deck, expected):
    assert error(M + deck).startswith(expected)
