# Real numbers. The expected digits are published ones, or closed forms evaluated by PARI/GP.
B = 1 + Z * B * B
T = Z * Set(T)
oracle B 0.23 digits = 17
#> 1.5590375815769152
oracle(T, 0.3, digits = 21), oracle(T, 0.09, digits = 20)
#> 0.557139080647075312908, 0.099887147197752866765
oracle T 0.3 labelled digits = 30
#> 0.489402227180214969036231251996
oracle Set(Seq(Z, card >= 1)) 0.99 digits = 20
#> 4.8151088345434023449e69
oracle(B, 0), oracle(T, 0), oracle(B, 1/4), oracle(T, radius(T)), oracle(Z + Z^2, 3)
#> 1, 0, 2, 1, 12
oracle B 1/4 - 10^(-30) digits = 31
#> 1.999999999999996000000000000008
oracle B 1/4 + 10^(-100)
#> numbers.cs:16:1: error: the series diverges there: its radius of convergence is 0.25
#>     oracle B 1/4 + 10^(-100)
#>     ^~~~~~~~~~~~~~~~~~~~~~~~
oracle Seq(2 * Z) 1/2
#> numbers.cs:20:1: error: the series diverges at its radius of convergence, 0.5
#>     oracle Seq(2 * Z) 1/2
#>     ^~~~~~~~~~~~~~~~~~~~~
abs(oracle(Set(Z, card >= 100), 1, labelled) / add(1 / k!, k = 100..120) - 1) < 1e-20
#> true
radius(Set(Z), labelled), radius(Z + Z^2), radius([A, {A = Z + Z * Point(A)}])
#> infinity, infinity, 0
tune(Seq(Z), 99), tune(Set(Z), 7, labelled), tune(1 + Z, 1/4)
#> 0.99, 7, 0.333333333333333

# Otter's constants, and the hierarchies of OEIS A000669.
asympt T
#> 0.439924012571025 * 2.95576528565199^n * n^(-3/2)
#> from a square-root singularity at z = 0.338321856899208
let a = asympt([S, {S = Z + Set(S, card >= 2)}], digits = 35)
evalf(a[growth], 34), a[constant], a[exponent], a[factorial]
#> 3.560839309538943329526129172709668, 0.20638144460078903185013578707202765, -1.5, false

# Subcritical, critical and supercritical sequences of trees.
seq(asympt(Seq(k * Z * B))[formula], k = 1..3)
#> 0.564189583547756 * 4^n * n^(-3/2), 0.564189583547756 * 4^n * n^(-1/2), 0.5 * 4.5^n

labelled
asympt(Set(Cyc(T)))[formula]
#> 0.398942280401433 * 2.71828182845905^n * n^(-1/2) * n!
asympt(Seq(Set(Z, card >= 1)))[formula]
#> 0.721347520444482 * 1.44269504088896^n * n!
asympt(Cyc(Z)^2, terms = 2)[formula]
#> 2 * n^(-1) * log(n) * (1 + 0.577215664901533/log(n)) * n!
asympt(Set(Cyc(Z, card <= 2)))[formula]
#> 0.550695314903184 * 0.606530659712633^n * n^(n/2) * exp(n^(1/2))
asympt(Set(Seq(Z, card >= 1)))[formula]
#> 0.171099140156108 * exp(2*n^(1/2)) * n^(-3/4) * n!

# Increasing trees: tan z, log 1/(1 - z) and 1 - sqrt(1 - 2 z).
I = Z + Box(Z, I * I)
oracle I 1 digits = 30
#> 1.55740772465490223050697480746
asympt I
#> 1.27323954473516 * 0.636619772367581^n * n!  for n mod 2 = 1
#> 0  for other n
#> from a simple pole at z = 1.57079632679490, and 1 more on that circle
I = Box(Z, Set(I))
asympt(I)[formula]
#> n^(-1) * n!
I = Box(Z, Seq(I))
asympt(I)[formula]
#> 0.282094791773878 * 2^n * n^(-3/2) * n!
asympt(Set(Box(Z, Seq(2 * Z))))[formula]
#> 0.564189583547756 * 2^n * n^(-1/2) * n!
unlabelled

# Hardy and Ramanujan; partitions into distinct parts, and into at most three.
asympt(Set(Seq(Z, card >= 1)), digits = 30)[formula]
#> 0.144337567297406441127287195125 * exp(2.56509966032372819108807271934*n^(1/2)) * n^(-1)
asympt(PowerSet(Seq(Z, card >= 1)))[formula]
#> 0.189958921412898 * exp(1.81379936423422*n^(1/2)) * n^(-3/4)
let P = Set(Seq(Z, card >= 1), card <= 3)
{seq(abs(asympt(P, n, terms = 3) - count(P, n)) < 1e-15, n = 100..105)}
#> {true}

# Singularities that are close, and not the same.
asympt(Seq(2 * Z) * Seq(2 * Z + Z^300))[exponent], asympt(Seq(2 * Z) * Seq(Z + Z))[exponent]
#> 0, 1
abs(asympt(Seq(4 * Z^2) * (1 + Z^301), 1001) / 2^700 - 1) < 1e-15
#> true

A = Z + Subst(Z^2 + Z^3, A)
radius A
#> 0.618033988749895
asympt A
#> numbers.cs:91:1: error: cannot give the asymptotics: combspec has no method for a recursive Subst, whose counts may oscillate with a period in log n
#>     asympt A
#>     ^~~~~~~~

# Arithmetic shows only the digits that survive it.
radius(T) - 0.338321856899, oracle(B, 1/4) - 2, evalf(2)^(1/2), -evalf(1/3, 4), evalf(10^20)
#> 2.0769519611e-13, O(1e-24), 1.41421356237310, -0.3333, 1e20

# Constants to compare with: Catalan's 1 / sqrt(pi), and the radius log 2 of surjections.
1 / sqrt(evalf(Pi, 30)), asympt([B, {B = 1 + Z * B * B}], digits = 30, unlabelled)[constant]
#> 0.564189583547756286948079451561, 0.564189583547756286948079451561
log(evalf(2, 30)), exp(radius(Seq(Set(Z, card >= 1)), labelled))
#> 0.693147180559945309417232121458, 2
log(evalf(-1))
#> numbers.cs:105:1: error: only a positive number has a logarithm
#>     log(evalf(-1))
#>     ^~~~~~~~~~~~~~
evalf(radius(Seq(Z + Z * Z), unlabelled), 40)
#> numbers.cs:109:7: warning: this real was computed to 15 digits only
#>     evalf(radius(Seq(Z + Z * Z), unlabelled), 40)
#>           ^~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~
#> note: give digits = 40 to the command that made it
#> 0.61803398874989484820459

# Integrals nested without end are refused at once, and the class can still be drawn.
Nest = Z + Box(Z, Subst(Z^2, Nest))
oracle Nest 1/2 labelled
#> numbers.cs:118:1: error: cannot evaluate it there: combspec has no method for a recursion through Box and also Point or Subst
#>     oracle Nest 1/2 labelled
#>     ^~~~~~~~~~~~~~~~~~~~~~~~
size(draw(Nest, 6..9, labelled))
#> 7

# Point takes a derivative from the elements, which a long sum over cardinalities must ask back.
oracle Set(Z * Point(Z), card <= 10^9) 1/2; evalf(1 / (1 - 1/4))
#> 1.33333333333333
#> 1.33333333333333
oracle Cyc(Point(Z * Z), card >= 9) 1/1000; oracle Cyc(2 * Z * Z, card >= 9) 1/1000
#> 6.00001080001880e-53
#> 6.00001080001880e-53

# A size at which the formula has no value keeps its place in a range. The ratios are to the counts.
Twos = Z^2 + Twos * Twos; Threes = 2 * Z^3 + Threes * Threes
let row = [asympt(Twos + Threes, 600..605)]
[row[2], row[6], seq(evalf(row[i] / count(Twos + Threes, 599 + i), 2), i in [1, 3, 4, 5])]
#> [undefined, undefined, 1.0, 1.0, 1.0, 1.0]
asympt Seq(2 * Z) 0..2
#> undefined, 2, 4
asympt Twos + Threes 601
asympt Z 0..3
#> numbers.cs:140:1: error: cannot give the asymptotics: at such sizes the dominant contributions cancel, and combspec does not look for smaller ones
#>     asympt Twos + Threes 601
#>     ^~~~~~~~~~~~~~~~~~~~~~~~
#> numbers.cs:141:1: error: the class is finite, so its counts end in zeros
#>     asympt Z 0..3
#>     ^~~~~~~~~~~~~
