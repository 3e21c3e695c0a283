#-
Off statistics;
Symbols k, hbar;
Functions up, down;
Local W = (up(1) + up(2) + down(1) + down(2))^8;
Id down(k?)*up(k?) = up(k)*down(k) + hbar;
Id down(k?)*up(k?) = up(k)*down(k) + hbar;
.sort
Id up(k?) = 2*k + 1;
Id down(k?) = k - 4;
Id hbar = 11;
.sort
#write "%E", W
.end
