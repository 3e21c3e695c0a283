#-
Off statistics;
Symbols j, k, l, m, n, p;
CFunction t;
Local S = sum_(j,1,6,sum_(k,1,6,sum_(l,1,6,sum_(m,1,6,sum_(n,1,6,sum_(p,1,6,
  j*k*l*m*n*p*t(j,k,l,m,n,p)))))));
.sort
Id t(j?,k?,l?,m?,n?,p?) = j^2 - k*l + m*n*p;
.sort
#write "%E", S
.end
