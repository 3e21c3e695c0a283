% Duffing's oscillator by Lindstedt's method, iterated until the residual is of order eps^13.
operator solved; linear solved;
let {solved(cos(~n*t),t) => cos(n*t)/(1 - n^2),
     cos(~a)*cos(~b) => (cos(a + b) + cos(a - b))/2, cos(~a)^2 => (1 + cos(2*a))/2};
let eps^13 = 0;
x := amp*cos(t)$ w := 1$
repeat <<
   residual := w*df(x,t,2) + x + eps*x^3 + eps^2*k*x^5;
   secular := coeffn(residual, cos(t), 1);
   w := w + secular/amp;
   x := x - solved(residual - secular*cos(t), t)
>> until residual = 0;
sub(amp = 1, k = 2, coeffn(w, eps, 12));
end;
