#-
Off statistics;
Symbols d, m;
Dimension d;
Vectors a1,...,a10;
Indices u0,...,u4;
Local T = 1/4
#do j = 1, 10
  * (g_(1,a`j') + m*gi_(1))*g_(1,u{(`j'-1)%5})
#enddo
;
Tracen, 1;
.sort
#do j = 1, 10
#do k = `j', 10
Id a`j'.a`k' = {(`j'*`k'+`j'+`k')%7-3};
#enddo
#enddo
Id d = 7;
Id m = 2;
.sort
#write "%E", T
.end
