#-
Off statistics;
Vectors A1,...,A12,L1,L2,L3,L4,E1,E2,E3;
Local T = g_(1,A1,...,A12);
Tracen, 1;
.sort
Id A1 = L1-E2; Id A2 = L1+E1-E2; Id A3 = L1+L3;
.sort
Id A4 = L3+E3; Id A5 = L3-L4+E1; Id A6 = L4-E2;
.sort
Id A7 = L2+L4; Id A8 = L2+E1+E3; Id A9 = L2-L1;
.sort
Id A10 = L3+E2; Id A11 = L4+E3; Id A12 = L2-E1;
.sort
Id L1.L1 = -4; Id L1.L2 = -3; Id L1.L3 = 0; Id L1.L4 = -4;
Id L1.E1 = 3; Id L1.E2 = 3; Id L1.E3 = -4; Id L2.L2 = 1;
Id L2.L3 = -4; Id L2.L4 = 2; Id L2.E1 = 1; Id L2.E2 = 2;
Id L2.E3 = -4; Id L3.L3 = 1; Id L3.L4 = -1; Id L3.E1 = -1;
Id L3.E2 = 1; Id L3.E3 = -4; Id L4.L4 = -4; Id L4.E1 = -3;
Id L4.E2 = 0; Id L4.E3 = -4; Id E1.E1 = 4; Id E1.E2 = -1;
Id E1.E3 = -4; Id E2.E2 = -2; Id E2.E3 = -4; Id E3.E3 = -4;
.sort
#write "%E", T
.end
