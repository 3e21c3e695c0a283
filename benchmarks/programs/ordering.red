% Normal ordering of the powers of a field of two modes, and their means in the vacuum.
operator a, c; noncom a, c;
let {a(~j)*c(~k) => c(k)*a(j) + (if j = k then 1 else 0),
     a(~j)*a(~k) => a(k)*a(j) when j > k, c(~j)*c(~k) => c(k)*c(j) when j > k};
field := for j := 1:2 sum mkid(u,j)*(a(j) + c(j))$
power := 1$
for n := 1:12 do power := power*field;
sub(a(1) = 0, a(2) = 0, c(1) = 0, c(2) = 0, u1 = 1, u2 = 2, power);
end;
