% List processing: a merge sort, permutations with their signs, and a determinant made of them.
procedure merged(a,b);
   if a = {} then b else if b = {} then a
   else if first a < first b then first a . merged(rest a, b) else first b . merged(a, rest b);
procedure sorted l;
   begin scalar a, b, t1;
      if length l < 2 then return l;
      a := b := {};
      for each x in l do <<t1 := x . a; a := b; b := t1>>;
      return merged(sorted a, sorted b)
   end;
procedure without(x,l); for each y in l join if y = x then {} else {y};
procedure orders l;
   if l = {} then {{}} else for each x in l join for each p in orders without(x,l) collect x . p;
procedure signum p;
   if p = {} then 1 else (for each y in rest p product if y < first p then -1 else 1)*signum rest p;
numbers := for k := 1:600 collect remainder(k*7919, 1009)$
total := for each p in orders {1,2,3,4,5,6,7} sum signum p*(for k := 1:7 product x + k^part(p,k))$
{part(sorted numbers, 300), coeffn(total, x, 0)};
end;
