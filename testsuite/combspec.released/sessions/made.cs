# The release ran this script and saved it as saved.cs. It holds the kinds of rules and values that
# combspec.teaching/format-1.cs lacks.
a = Atom; b = Atom(2); e = Epsilon; Äste = Z * PowerSet(Äste); leaf = Z
P = leaf + Z * Seq(P, 1 <= card, card <> 3)
Mixed = 2 * USeq(a + b, card even, card <= 4) + UCyc(a + b) + Point(P) + Subst(a + b, P) + e
let Rising = [R, {R = Box(Z, Set(R))}, labelled]
let objects = [unrank(Mixed, 4, 0), unrank(UCyc(a + b), 7, 2), unrank(Point(P), 3, 4),
               unrank(Subst(a + b, P), 4, 3), unrank(Äste, 6, 2), unrank(Rising, 4, 3),
               unrank(Point(b * a), 3, 7, labelled), unrank(Z + Z, 1, 1)]
let reals = [evalf(Pi, 40), evalf(-1/3, 5), evalf(10^40/7), evalf(0), radius(Set(Z), labelled)]
let holders = [x = evalf(1/3), {evalf(1/7)}, 1..infinity, card >= 2, 10^40/3]
let polynomial = expand((1 - x/2)^3)
let twice = gf(P, 4, leaf, total(P))
let checked = check P
let least = val
let recurrence = rec [B, {B = 1 + Z * B * B}]
let law = limitlaw P leaf digits = 6
let tuned = tune P 100 leaf = 0.4 digits = 6
let periodic = asympt Seq(4 * Z * Z) + Seq(Z)
let triangle = dist P 2..4 leaf
let equations = gf Äste
let closed = gfsolve [B, {B = 1 + Z * B * B}] format = latex
let expression = regex [W, {W = 1 + a * W + b * W}]
let word = unrank Seq(a + b) 5 3 format = word
let solved = gfsolve({B = Union(Z, Prod(B, B))}, unlabeled, x)
let marked = gfseries({B = Union(Prod(m, Z), Prod(B, B)), m = Epsilon}, unlabeled, x, [[v, m]])
let walker = iterstructs(Rising, size = 4); nextstruct(walker):
let parts = iterstructs(Partition(7), size = 3); nextstruct(parts):
fact := n -> n * fact(n - 1): fact(0) := 1:
Order := 4:
