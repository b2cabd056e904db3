# The syntax, the values and every function, with the notations of Maple and MuPAD.
12; -2/3; 0.23; 1e6; 2^100; 2**-2; 5!; 7 + 5 mod 4; "a\"b\\c\td"; true; x; A[1]; Set(x)
1, 2; [1, [2, 3]]; {3, 1, 2}; {b, a}; 1..5; card >= 2; [] // a comment
1 < 2 and not 2 <= 1 or false; (1 == 1); 1 != 1; 1 <> 2; 2 in {1, 2}; 1 =< 2; 1 => 2
{1, 2} union {3}; {1, 2} intersect {2}; {1, 2} minus {2} /* a /* nested */ comment */
let L = [10, 20, 30, 40]; L[1], L[-1], L[2..3]
n := 4; n := 'n'; p, q := 1, 2; 'p + q'; `odd name`; T||1, T.2, T||(1..3)
i^2 $ i = 1..4; x $ 3; $ 1..3; [NULL] (* Maple's comment *)
1: 2: 3: %, %%, %%%
t := w + 1: w := 2: t; forget t
3 × 4 − 2 ÷ 2; 2 ≤ 3; count Seq(𝒵²) + ε 0..4; “text”

for k in [1, 2] do k end
for k from 1 by 3 to 10 while k < 8 do k od; k
for k in 1..9 do if k = 2 then next elif k = 4 then break else k fi end do
let j = 0; while j < 2 do let j = j + 1; j end
if j = 2 then "yes" else "no" end if
for k from 1 to 2 do k end_for
let f(x, y) = x * y; f(3, 4); f; (x -> x + 1)(2)
fib := proc(n::integer) option remember; if n < 2 then RETURN(n) fi; procname(n - 1) + fib(n - 2) end:
fib(80); g := n -> n * g(n - 1): g(0) := 1: g(5)
h := proc() local s; global seen; seen := nargs; s := [args]; return s end proc: h(7, 8), seen

seq(i^2, i = 1..4); seq(i, i = 1..9, 4); add(i, i in L); mul(i, i = 1..5)
sum(i, i = 1..4), product(i, i = 1..4); add(Z^i, i = 1..3)
nops(L), op(L), op(2, L), op(2..3, L); map(x -> 2 * x, L); map(x -> x mod 2, {1, 2, 3})
nops(Prod(Z, Set(Z, Z))), op(2, unrank(Z * Seq(Z), 3, 0))
lhs(x = y), rhs(x = y), lhs(1..2); ifelse(1 < 2, 3, 1/0), `if`(false, 1, 2); cat(x, 1), cat("x", y, 2)
binomial(10, 3), factorial(6), abs(-2/3), floor(-7/2), ceil(7/2), iquo(-7, 2), irem(-7, 2), max(1, 5), min(1, 5)
evalf(1/3), evalf(Pi, 30), evalf(10^30/7, 5), evalf(1/7000000, 3), abs(evalf(-2))
sqrt(evalf(2, 30)), exp(evalf(1)), log(evalf(2, 30)), ln(evalf(3)), evalf(2)^(1/3), evalf(1/3) * 3 + 1/7
evalf(1/3) < 1/2, floor(evalf(Pi))
printf("%d %s %a\n", 3, "text", [x, 1/2]); lprint(x + 1, [2])

x / (1 - x); 1 + x + 2 * x; -(x + y)^2 / (3 * y); factor(x^2)
let s = series(x / (1 - x - x^2), x, 7); s; s^2 / x; 1 / s; s - s; diff(s, x)
coeff(s, x, 5), coeff(s, x^6); convert(s, polynom); eval(convert(s, polynom), x = 1)
for F in [sqrt(1 - 4 * x), exp(x), log(1 + x), LambertW(x), sin(x), cos(x), tan(x), arcsin(x),
          arctan(x), sinh(x), cosh(x), tanh(x), arcsinh(x), arctanh(x), (1 + x)^(1/3)] do
    taylor(F, x, 5)
end
expand((1 - x/2)^3); degree(expand((1 + x)^4), x); diff(x^3 + x, x); subs(x = x^2, s)
subs([x = y, y = x], [x, y]); convert(12, string), convert({1, 2}, list), convert([2, 1, 2], set)
restore("series", 0, true, [x], [1], [2])

{seq(H[i] = Z * Set(H[i + 1]), i = 1..3), H[4] = Z}; count H[1] 5..7
count Union(Sequence(Z), SEQ(Z), MSet(Z), SET(Z), MSET(Z), PSet(Z), PSET(Z), Cycle(Z), CYC(Z)) 0..3
leaf = Z; Tree = leaf + Z * Seq(Tree, card >= 1)
let m = gf(Tree, 6, leaf); coeff(m, z, 4); gf(Tree, 4) - 1; m * m

with(combstruct):
onto := [W, {W = Sequence(Urn, card = r), Urn = Set(Z, card >= 1)}, labeled]:
seq(combstruct[count](subs(r = 3, onto), size = n), n = 0..7); cs::count(subs(r = 2, onto), size = 4)
bin := {B = Union(Z, Prod(B, B))}:
allstructs([B, bin], size = 3); draw([B, bin, unlabeled], size = 2)
it := iterstructs([B, bin, labeled], size = 2): while not finished(it) do nextstruct(it) od
gfeqns(bin, unlabeled, x); gfseries(bin, labeled, x); gfsolve(bin, unlabeled, x)
Order := 4: gfseries({R = Prod(Z, Set(R))}, unlabeled, x)[R(x)]
marked := {R = Union(Prod(e, Z), Prod(R, R)), e = Epsilon}:
gfeqns(marked, unlabeled, x, [[v, e]]); gfseries(marked, unlabeled, x, [[v, e]])
gfeqns({R = Prod(Z, Set(R)), N = Cycle(R), Q = PowerSet(R)}, unlabeled, x)
gfeqns({R = Prod(Z, Set(R, card <= 2)), N = Cycle(R, card >= 2)}, labeled, t)
exit
