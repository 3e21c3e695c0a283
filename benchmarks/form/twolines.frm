#-
Off statistics;
Vectors a1,...,a12;
Indices u1,...,u6;
Local T = g_(1,a1,u1,a2,u2,a3,u3,a4,u4,a5,u5,a6,u6)*g_(2,a7,u1,a8,u2,a9,u3,a10,u4,a11,u5,a12,u6)/16;
Trace4, 1;
Trace4, 2;
.sort
#do j = 1, 12
#do k = `j', 12
Id a`j'.a`k' = {1-(`j'%3)*(`k'%3)-(`j'%4)*(`k'%4)-(`j'%5)*(`k'%5)};
#enddo
#enddo
.sort
#write "%E", T
.end
