% Two lines of twelve matrices that share six indices, at vectors with whole components.
vector a1,a2,a3,a4,a5,a6,b1,b2,b3,b4,b5,b6; index u1,u2,u3,u4,u5,u6;
both := g(up,a1,u1,a2,u2,a3,u3,a4,u4,a5,u5,a6,u6)*g(down,b1,u1,b2,u2,b3,u3,b4,u4,b5,u5,b6,u6)$
all12 := {a1,a2,a3,a4,a5,a6,b1,b2,b3,b4,b5,b6}$
procedure inner(j, k);
  1 - remainder(j,3)*remainder(k,3) - remainder(j,4)*remainder(k,4) - remainder(j,5)*remainder(k,5);
sub(for j := 1:12 join for k := j:12 collect part(all12,j).part(all12,k) = inner(j,k), both);
