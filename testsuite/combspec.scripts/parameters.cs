# Parameters. The numbers are Narayana's, Stirling's and those of Flajolet and Sedgewick's book.
leaf = Z
T = leaf + Z * Seq(T, card >= 1)
dist T 5 leaf
#> 0, 1, 6, 6, 1
dist T 1..5 leaf format = sequence
#> 0, 1, 0, 1, 0, 1, 1, 0, 1, 3, 1, 0, 1, 6, 6, 1
dist T 2..3 leaf format = csv
#> n,k,count
#> 2,0,0
#> 2,1,1
#> 3,0,0
#> 3,1,1
#> 3,2,1
dist T 2..3 leaf format = bfile
#> 0 0
#> 1 1
#> 2 0
#> 3 1
#> 4 1
count(T, 100, leaf = 12) - binomial(99, 12) * binomial(99, 11) / 99
#> 0
mean T 1000 leaf
#> 500
variance(T, 1000, leaf) - 1000 * 998 / (4 * (2 * 1000 - 3))
#> 0
limitlaw T leaf
#> Gaussian, mean ~ 0.5*n, variance ~ 0.125*n
gf T 4 leaf
#> u*z + u*z^2 + (u + u^2)*z^3 + O(z^4)
gf T leaf
#> T(z, u) = leaf(z, u) + z*T(z, u)/(1 - T(z, u))
#> leaf(z, u) = u*z
cycle = Cyc(Z)
dist Set(cycle) 1..5 cycle labelled
#> 0, 1
#> 0, 1, 1
#> 0, 2, 3, 1
#> 0, 6, 11, 6, 1
#> 0, 24, 50, 35, 10, 1
mean(Set(cycle), 50, cycle, labelled) - add(1 / k, k = 1..50)
#> 0
limitlaw Set(cycle) cycle labelled
#> Gaussian, mean ~ 1*log(n), variance ~ 1*log(n)
fixed = Cyc(Z, card = 1)
limitlaw Set(fixed + Cyc(Z, card >= 2)) fixed labelled terms = 4 digits = 8
#> discrete, mean -> 1, variance -> 1
#> P(fixed = 0) -> 0.36787944
#> P(fixed = 1) -> 0.36787944
#> P(fixed = 2) -> 0.18393972
#> P(fixed = 3) -> 0.061313240
child = Tree; Tree = Z * Seq(Tree)
limitlaw Z * Seq(child) child terms = 5
#> discrete, mean -> 3, variance -> 4
#> P(child = 0) -> 0
#> P(child = 1) -> 0.25
#> P(child = 2) -> 0.25
#> P(child = 3) -> 0.1875
#> P(child = 4) -> 0.125

# The mark of a multiset's element is raised to a power with z: partitions by their parts.
part = Seq(Z, card >= 1)
dist Set(part) 8 part
#> 0, 1, 4, 5, 5, 3, 2, 1, 1
gf Set(part) part
#> C(z, u) = exp(Sum(part(z^k, u^k)/k, k = 1..infinity))
#> part(z, u) = u*z/(1 - z)
P = leaf + Z * Set(P, card >= 1)
dist P 7 leaf
#> 0, 1, 9, 18, 14, 5, 1
limitlaw(P, leaf, digits = 6)[mean]
#> 0.438156

# Path length: the total size of the subtrees is (n + 1) 4^n / binomial(2n, n) - 2n - 1.
B = 1 + Z * B * B
dist B 4 total(B)
#> 0, 0, 0, 0, 0, 0, 0, 0, 4, 2, 8
mean(B, 2000, total(B)) - (2001 * 4^2000 / binomial(4000, 2000) - 4001)
#> 0

# Several conditions.
a = Atom; b = Atom; c = Atom
count(Seq(a + b), 100, a = 30, b = 70) - binomial(100, 30)
#> 0
gf Cyc(a + b) 4 a b
#> (v + u)*z + (v^2 + u*v + u^2)*z^2 + (v^3 + u*v^2 + u^2*v + u^3)*z^3 + O(z^4)
list Cyc(a + b) 6 a = 3 format = word
#> aaabbb
#> aabbab
#> aababb
#> ababab
unrank Seq(a + b + c) 6 89 a = 2 b = 2 format = word
#> aabbcc
rank Seq(a + b) Sequence(b, b, a, a) a = 2
#> 0

# Large conditioned draws go by rejection.
seed 1
seq(parameter(T, draw(T, 300, leaf = 40), leaf), i = 1..3)
#> 40, 40, 40
unary = Z
M = Z + unary * M + Z * M * M
let near = proc(x, y, gap) if abs(x - y) < gap then "near" else evalf(x) end end
near(add(parameter(M, draw(M, 3000..3300, unary = 0.8), unary), i = 1..20) / 20 / 3150, 0.8, 0.03)
#> near
near(add(parameter(P, draw(P, 1000..1100, leaf = 0.25), leaf), i = 1..20) / 20 / 1050, 0.25, 0.02)
#> near
tune Seq(a + b + c) 100 a = 0.5 b = 0.3 digits = 8
#> x = 0.19801980
#> weight of a = 2.5
#> weight of b = 1.5
height Prod(Z, Sequence(Prod(Z, Epsilon), Prod(Z, Sequence(Prod(Z, Epsilon)))))
#> 2

# A law whose sums are cut too early at first, against the growth of the exact moments.
Knot = Z * (Cyc(Z, card in {0, 1, 6..infinity}) + Knot * Knot)
limitlaw Knot Knot digits = 5
#> Gaussian, mean ~ 0.49883*n, variance ~ 0.37735*n
[seq(evalf(f(Knot, 2001, Knot) - f(Knot, 2000, Knot), 5), f = [mean, variance])]
#> [0.49883, 0.37735]

# Maple's marks.
gfeqns({N = Prod(Z, Union(tip, Prod(N, N))), tip = Epsilon}, unlabeled, z, [[u, tip]])
#> [N(z, u) = z * (tip(z, u) + N(z, u)^2), tip(z, u) = u, Z(z, u) = z]
gfseries({N = Prod(Z, Union(tip, Prod(N, N))), tip = Epsilon}, unlabeled, z, [[u, tip]])[N(z, u)]
#> u*z + u^2*z^3 + 2*u^3*z^5 + O(z^6)

# What cannot be answered.
dist T 5 cycle
#> parameters.cs:129:10: error: the class does not use a rule cycle
#>     dist T 5 cycle
#>              ^~~~~
mean Z * Z 3 Z
#> parameters.cs:133:1: error: there is no object of size 3
#>     mean Z * Z 3 Z
#>     ^~~~~~~~~~~~~~
limitlaw B total(B)
#> parameters.cs:137:1: error: combspec has no method for the limit law of a total; mean and variance give its moments
#>     limitlaw B total(B)
#>     ^~~~~~~~~~~~~~~~~~~
limitlaw Set(part) part
#> parameters.cs:141:1: error: combspec has no method for a limit law where the counts come from a saddle point
#>     limitlaw Set(part) part
#>     ^~~~~~~~~~~~~~~~~~~~~~~
tune Z + Z * T 100 leaf = 1.5
#> parameters.cs:145:1: error: combspec found no weights that give these frequencies at that mean size
#>     tune Z + Z * T 100 leaf = 1.5
#>     ^~~~~~~~~~~~~~~~~~~~~~~~~~~~~
#> note: the search ended with leaf at about 0.97
tune Seq(a + b + c) 100 a = 0.7 b = 0.6
#> parameters.cs:150:1: error: combspec found no weights that give these frequencies at that mean size
#>     tune Seq(a + b + c) 100 a = 0.7 b = 0.6
#>     ^~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~
#> note: the search ended with b at about 0.4
draw T 10 leaf = 10
#> parameters.cs:155:1: error: there is no object of size 10 with leaf = 10
#>     draw T 10 leaf = 10
#>     ^~~~~~~~~~~~~~~~~~~

# Neighbouring commands take the same forms.
mean T 2..4 leaf format = csv
#> n,mean
#> 2,1
#> 3,3/2
#> 4,2
asympt B 10..12 digits = 4
#> 1.871e4, 6.486e4, 2.277e5
oracle B x = 0.25
#> 2
radius B output = "radius.txt"
load "radius.txt"
#> 1/4
dist Set(cycle) 1..3 cycle labelled format = bfile first = 1 offset = 1
#> 1 1
#> 2 1
#> 3 1
#> 4 2
#> 5 3
#> 6 1

# A series in several variables is checked as a plain one is.
subs(O = 0, gf(T, 4, leaf))
#> z*u + z^2*u + z^3*u + z^3*u^2
subs(z^2 = 1, gf(T, 4, leaf))
#> parameters.cs:184:1: error: in a series, only the variable can be replaced, or O by 0
#>     subs(z^2 = 1, gf(T, 4, leaf))
#>     ^~~~~~~~~~~~~~~~~~~~~~~~~~~~~
diff(gf(T, 4, leaf), 3)
#> parameters.cs:188:22: error: a variable must be a name, not 3
#>     diff(gf(T, 4, leaf), 3)
#>                          ^

# An option that would mean nothing is refused.
gf T method = newton
#> parameters.cs:194:6: error: the equations have no option method
#>     gf T method = newton
#>          ^~~~~~~~~~~~~~~
plot T as = bars
#> parameters.cs:198:8: error: the chart of a class has no option as
#>     plot T as = bars
#>            ^~~~~~~~~
compile T "a.c" output = "b.c"
draw T 3 output = "tree.svg"
limitlaw T leaf terms = 10^30
#> parameters.cs:202:17: error: the file is given twice
#>     compile T "a.c" output = "b.c"
#>                     ^~~~~~~~~~~~~~
#> parameters.cs:203:10: error: draw writes text; put show before it for a picture
#>     draw T 3 output = "tree.svg"
#>              ^~~~~~~~~~~~~~~~~~~
#> parameters.cs:204:1: error: a law gives up to 200 probabilities
#>     limitlaw T leaf terms = 10^30
#>     ^~~~~~~~~~~~~~~~~~~~~~~~~~~~~

# Sets whose heaviest elements weigh nearly 1, or more. A part k of weight w = u x^k occurs
# w / (1 + w) times on average in a PowerSet, and w / (1 - w) times in a Set. Each line gives the
# mean size and the mean number of parts.
piece = Z * Seq(Z)
let sums = (x, u, s) -> [seq(evalf(add(k^e / (1 / (u * x^k) + s), k in 1..500), 10), e in [1, 0])]
let means = (r, s) -> sums(r[x], r[weights][piece], s)
means(tune(PowerSet(piece), 120, piece = 0.1), 1)
#> [120, 12]
means(tune(Set(piece), 120, piece = 0.5), -1)
#> [120, 60]
bag = Set(Z, card >= 1)
tune PowerSet(bag) 120 bag = 0.1 digits = 6
#> x = 0.842574
#> weight of bag = 7.42119
[seq(parameter(PowerSet(piece), draw(PowerSet(piece), 120, piece = k), piece), k in [10, 15])]
#> [10, 15]
draw PowerSet(piece) 120 piece = 16
draw PowerSet(piece) 120 piece = 0.1
tune PowerSet(piece) 120 piece = 0.5
#> parameters.cs:231:1: error: there is no object of size 120 with piece = 16
#>     draw PowerSet(piece) 120 piece = 16
#>     ^~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~
#> parameters.cs:232:1: error: cannot tune it: the search reached weights at which the elements of a PowerSet are too heavy for combspec
#>     draw PowerSet(piece) 120 piece = 0.1
#>     ^~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~
#> parameters.cs:233:1: error: combspec found no weights that give these frequencies at that mean size
#>     tune PowerSet(piece) 120 piece = 0.5
#>     ^~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~
#> note: the search ended with piece at about 0.1

# A size with no object keeps its place in a range.
Pairs = Z^2 + Pairs * Pairs
mean Pairs 1..7 Pairs
#> undefined, 1, undefined, 3, undefined, 5, undefined
variance Seq(Z^2 + leaf^2) 3..6 leaf
#> undefined, 2, undefined, 3
mean Pairs 1..5 Pairs format = csv
#> n,mean
#> 2,1
#> 4,3
mean Pairs 1..3 Pairs format = bfile
#> 2 1
mean Z^2 3..5 Z
#> parameters.cs:257:1: error: there is no object with a size in 3..5
#>     mean Z^2 3..5 Z
#>     ^~~~~~~~~~~~~~~
