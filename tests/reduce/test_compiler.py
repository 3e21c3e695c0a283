from tests.reduce.support import assert_gives, cases, error, in_both_modes, records, texts


@in_both_modes
@cases("""
    for i := 1:4 sum i**2; for i := 1:5 product i; i**2; --> 30; 120; -1
    for k := 10 step -3 until 1 collect k; --> {10,7,4,1}
    for k := 0 step 1/2 until 1 collect k; --> {0,1/2,1}
    for k := 1:0 sum k; for k := 1:0 product k; for k := 1:0 collect k; --> 0; 1; {}
    for k := 1:9 collect k := 2*k; --> {2,6,14}
    n := 5$ for k := 1:n collect <<n := 2; k>>; --> {1,2}
    let n = 3; for k := 1:n sum k; --> 6
    k := 7$ for k := k:8 sum k; k; --> 15; 7
    for each u in {a,b} join {u,u}; foreach u on {a,b} collect u; --> {a,a,b,b}; {{a,b},{b}}
    for k := 1:4 join if evenp k then {k}; --> {2,4}
    for k := 1:2 product mat((1,k),(k,0)); --> mat((3,1),(2,2))
    for k := 1:3 sum <<let x = k; x>>; --> 6
    for k := 1:3 do k; if 1 = 2 then 3; <<1;>>; begin 1 end; 5; --> 5
    n := 0$ while n < 5 do n := n + 2; n; repeat n := n + 1 until n > 0; n; --> 6; 7
    s := 0$ for k := 1:4 do s := s + k*x; s; --> 10*x
    s := 0$ make d = 2*s; for k := 1:3 collect <<s := s + k; d>>; --> {2,6,12}
    p := y**2$ for k := 1:3 collect <<y := k; p>>; --> {1,4,9}
    for k := 1:3 do <<fresh := k; clear fresh>>; fresh; --> fresh
    <<a := 1; a + 1>>; --> 2
    u := 5$ begin scalar u, v := 2; return u + v end; u; --> 2; 5
    begin integer n; l: n := n + 1; if n < 4 then go to l; return n end loop; --> 4
    begin begin go to out end; return 1; out: return 2 end; --> 2
    begin begin return 1 end; return 2 end; --> 2
    begin for k := 1:9 do if k*k > 20 then return k end; --> 5
    if sqrt 2 < 3/2 then 1 else 0; if {a,1} = {a,2 - 1} then 1 else 0; --> 1; 1
    if (x**2 - 1)/(x - 1) = x + 1 then 1 else 0; if nil then 1 else 0; --> 1; 0
""")
def test_statements(deck, expected, mode):
    assert_gives(deck, expected, mode)


@cases("""
    if x > 1 then 1; --> NUMBERS REQUIRED
    for k := 1:n do k; --> NUMBERS REQUIRED
    for k := 1 step 0 until 2 do k; --> ZERO STEP
    for each k in 3 do k; --> 3 INVALID AS LIST
    if smallp(3) then 1; --> SMALLP(3) INVALID AS CONDITION
    go to l; --> LABEL L NOT DEFINED
    return 1; --> SYNTAX ERROR: RETURN belongs
    x := x + 1; --> REPLACEMENT FOR X NOT ALLOWED
    i := 1; --> REPLACEMENT FOR I NOT ALLOWED
    (1, 2); --> SYNTAX ERROR: a row in brackets
    begin cont end; --> CONT NOT ALLOWED HERE
""")
def test_faults(deck, expected):
    assert error(deck).startswith(expected)


def test_a_loop_that_fails_changes_nothing():
    deck = """s := 1$ array a(3); operator f;
        for k := 3 step -1 until 0 do <<s := s + 1; a(k) := k; let f(k) = 1; on div; 1/k>>;
        {s, a(3), f(3)};"""
    assert texts(deck, "value") == ["{1,0,f(3)}"]


def test_only_a_semicolon_prints_and_an_assignment_has_its_name():
    printed = records("a := 1$ b := 2; 3$ ws; array c(2); c(a + 1) := 4; sm 5$")
    assert [(r.name, r.text) for r in printed] == [
        ("b", "2"),
        (None, "3"),
        ("c(2)", "4"),
        (None, "5"),
    ]
