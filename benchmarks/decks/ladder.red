% A loop of ten massive propagators with five crossed photons, in D dimensions, and then its value.
vector a1,a2,a3,a4,a5,a6,a7,a8,a9,a10; index u0,u1,u2,u3,u4; vecdim d;
for all p, u let step(p,u) = (g(loop,p) + m)*g(loop,u);
whole := step(a1,u0)*step(a2,u1)*step(a3,u2)*step(a4,u3)*step(a5,u4)*
  step(a6,u0)*step(a7,u1)*step(a8,u2)*step(a9,u3)*step(a10,u4)$
values := for j := 1:10 join for k := j:10 collect mkid(a,j).mkid(a,k) = remainder(j*k + j + k, 7) - 3$
sub(d = 7, m = 2, sub(values, whole));
