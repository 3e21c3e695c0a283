% Recurrences: Bernoulli's numbers in an array, Legendre's polynomials in an operator, and
% partitions by a procedure that calls itself.
array bern(150); bern(0) := 1$
procedure choose2(n,k); for j := 1:k product (n - j + 1)/j;
for n := 1:80 do bern(n) := -(for k := 0:n - 1 sum choose2(n + 1,k)*bern(k))/(n + 1);
operator leg; leg(0) := 1$ leg(1) := x$
for n := 2:150 do leg(n) := ((2*n - 1)*x*leg(n - 1) - (n - 1)*leg(n - 2))/n;
procedure ways(n,most); if n = 0 then 1 else for k := 1:min(n,most) sum ways(n - k,k);
{den bern(80), sub(x = 1, df(leg(150),x)), ways(34,34)};
end;
