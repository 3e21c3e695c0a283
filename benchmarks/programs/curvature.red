% The Ricci tensor and Kretschmann's scalar of a charged, radiating mass, by plain loops.
operator coord, m, q; array low(3,3), high(3,3), gam(3,3,3), riem(3,3,3,3), ricci(3,3);
coord(0) := u$ coord(1) := r$ coord(2) := c$ coord(3) := phi$
for pass := 1:12 do begin
   metric := mat((1 - 2*m(u)/r + q(u)^2/r^2 - pass*lam*r^2, 1, 0, 0), (1, 0, 0, 0),
                 (0, 0, -r^2/(1 - c^2), 0), (0, 0, 0, -r^2*(1 - c^2)));
   inverse := 1/metric;
   for j := 0:3 do for k := 0:3 do <<low(j,k) := metric(j+1,k+1); high(j,k) := inverse(j+1,k+1)>>;
   for j := 0:3 do for k := 0:3 do for l := 0:3 do
      gam(j,k,l) := for n := 0:3 sum
         high(j,n)*(df(low(n,k),coord(l)) + df(low(n,l),coord(k)) - df(low(k,l),coord(n)))/2;
   for j := 0:3 do for k := 0:3 do for l := 0:3 do for n := 0:3 do
      riem(j,k,l,n) := df(gam(j,k,n),coord(l)) - df(gam(j,k,l),coord(n))
         + for p := 0:3 sum (gam(j,p,l)*gam(p,k,n) - gam(j,p,n)*gam(p,k,l));
   for k := 0:3 do for n := 0:3 do ricci(k,n) := for j := 0:3 sum riem(j,k,j,n);
   square := for j := 0:3 sum for k := 0:3 sum for l := 0:3 sum for n := 0:3 sum
      for a := 0:3 sum for b := 0:3 sum -riem(j,k,l,n)*high(l,a)*high(n,b)*riem(k,j,a,b)
end;
sub(m(u) = 2, q(u) = 1, r = 3, lam = 1, square);
end;
