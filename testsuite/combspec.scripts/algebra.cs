# Closed forms, equations and recurrences whose values are well known.
B = 1 + Z * B * B
gfsolve B
#> B(z) = (1 - sqrt(1 - 4*z))/(2*z)
rec B
#> (n + 2)*a(n + 1) - (4*n + 2)*a(n) = 0
#> a(0) = 1
A = 1 + Z * A^3
algeq A
#> z*A^3 - A + 1 = 0
#> A(z) = 1 + O(z)
gfsolve A
#> # no closed form was found: combspec did not solve an equation of degree 3 by square roots
#> A(z) = 1 + z*A(z)^3
A = B + Z * A * A
gfsolve A
#> A(z) = (1 - sqrt(2*sqrt(1 - 4*z) - 1))/(2*z)
gfsolve Set(Seq(Z, card >= 1))
#> C(z) = Product(1/(1 - z^k), k = 1..infinity)
gfsolve Cyc(Z + Z) format = latex
#> C(z) = \sum_{k=1}^{\infty} \frac{\varphi(k)\,\log\left(\frac{1}{1 - 2\,z^{k}}\right)}{k}
asympt(B, terms = 2, digits = 4, format = latex)[formula]
#> 0.5642 \cdot 4^{n}\,n^{-3/2}\,\left(1 - \frac{9}{8\,n}\right)
gf B 3 format = latex
#> 1 + z + 2\,z^{2} + O(z^{3})

labelled
T = Z * Set(T)
gfsolve T
#> T(z) = -LambertW(-z)
rec Set(Cyc(Z, card <= 2))
#> a(n + 2) - a(n + 1) - (n + 1)*a(n) = 0
#> a(0) = 1, a(1) = 1
I = 1 + Box(Z, (1 + Z) * I)
rec(I)[polynomials], rec(I)[from]
#> [[-1, -1], [-1], [1]], 0
algeq Set(Cyc(Z))
#> (1 - z)*C - 1 = 0

# The leading coefficient vanishes at n = 4.
rec Z^5 * Set(Z)
#> (n - 4)*a(n + 1) - (n + 1)*a(n) = 0
#> a(0) = 0, a(1) = 0, a(2) = 0, a(3) = 0, a(4) = 0, a(5) = 120
count(Z^5 * Set(Z), 100000, method = recurrence) = 120 * binomial(100000, 5)
#> true
unlabelled

# Leaps: by binary splitting, and by powers. The Pisano period of 1000 is 1500.
count(B, 30000, method = recurrence) = binomial(60000, 30000) / 30001
#> true
count(Seq(Z + Z * Z), 1500 * 10^15 + 10, modulo = 1000)
#> 89
S = Z + Z * Seq(S, card >= 2)
let s = count(S, 1000, method = recurrence)
(s - (s mod 10^452)) / 10^452
#> 51077756867821111314

count T 10 method = recurrence
#> algebra.cs:58:1: error: no recurrence was found: combspec does not solve a recursion through a Polya operator
#>     count T 10 method = recurrence
#>     ^~~~~~~~~~~~~~~~~~~~~~~~~~~~~~
regex B
#> algebra.cs:62:1: error: no regular expression was found: combspec solves only recursions written as right-linear or left-linear
#>     regex B
#>     ^~~~~~~
rec Seq(Z + Z^10000000)
#> algebra.cs:66:1: error: no recurrence was found: the polynomials outgrow the budget of the elimination
#>     rec Seq(Z + Z^10000000)
#>     ^~~~~~~~~~~~~~~~~~~~~~~

# A gcd that would take minutes, and could not be interrupted, is not begun.
Wide = Z + Z * USeq(Z * Deep, card in {1..6})
Deep = Z + Cyc(USeq(Wide * Z, card >= 4, card odd), card <= 5)
rec Wide labelled
#> algebra.cs:74:1: error: no recurrence was found: the polynomials outgrow the budget of the elimination
#>     rec Wide labelled
#>     ^~~~~~~~~~~~~~~~~

# Quartics: alone, under another function, and with a square root in their coefficients.
labelled
N = Z + Set(N, card = 2) + N * Seq(N, card >= 1) + N * Set(Seq(N, card >= 1), card = 2)
gfsolve N
#> N(z) = (5 - sqrt(1 - 8*z) - sqrt(2*(9 - 4*z - sqrt(1 - 8*z))))/4
gfsolve Cyc(N)
#> C(z) = log((1 - sqrt(1 - 8*z) + sqrt(2*(9 - 4*z - sqrt(1 - 8*z))))/4)
gfsolve Subst(Z * B, N)
#> C(z) = (5 - sqrt(4*sqrt(1 - 4*z) - 3) - sqrt(2*(7 + 2*sqrt(1 - 4*z) - sqrt(4*sqrt(1 - 4*z) - 3))))/4
unlabelled
Q = 1 + Z * Q^4
gfsolve Q
#> # no closed form was found: combspec did not solve an equation of degree 4 by square roots
#> Q(z) = 1 + z*Q(z)^4

# Recursions that are linear in a rule and its pointings. P has n! objects, or n!^2 with labels.
P = 1 + Z * P + Z * Point(P)
diffeq P
#> z^2*diff(P(z), z) - (1 - z)*P(z) + 1 = 0
rec P
#> a(n + 1) - (n + 1)*a(n) = 0
#> a(0) = 1
rec P labelled
#> a(n + 1) - (n^2 + 2*n + 1)*a(n) = 0
#> a(0) = 1
P = 1 + Z * P + Z * Point(Point(P))
rec P
#> a(n + 1) - (n^2 + 1)*a(n) = 0
#> a(0) = 1
P = Z + Z * Point(P * P)
gfsolve P
#> # no closed form was found: combspec solves a recursion through a derivative only if it is linear
#> P(z) = z + z*z*diff(P(z)^2, z)

# A modulus may have any length. These values are from PARI/GP.
count Seq(Z + Z^2) 10^18 modulo = 2^64
#> 9537536757646293277
count Seq(Z + Z^2) 10^18..10^18 + 1 modulo = 10^40
#> 9846892895246758934557207504272460937501, 4635131453370195329598391292572021484376
count B 20000 modulo = 2^70 method = relaxed
#> 229858006976186263520
count Seq(Z + Z^2) 10^18
#> algebra.cs:120:1: error: without a modulus, sizes go up to 2147483646
#>     count Seq(Z + Z^2) 10^18
#>     ^~~~~~~~~~~~~~~~~~~~~~~~
count B 10^18 modulo = 2^64
#> algebra.cs:124:1: error: sizes go up to 2147483646, as combspec found no recurrence with constant coefficients
#>     count B 10^18 modulo = 2^64
#>     ^~~~~~~~~~~~~~~~~~~~~~~~~~~

# Two numbers in a row keep a dot between them, and no name is taken for a function or another rule.
gf 3 * UCyc(Z, card = 3) labelled format = latex
#> C(z) = \frac{3 \cdot 2\,\frac{z^{3}}{3}}{4}
gfsolve [W, {W = Z * Set(W)}, labelled] format = latex
#> \mathit{W\_}(z) = -W(-z)
#> % W_ stands for W
gfsolve [Seq(C), {C = Z + Z * C}]
#> C1(z) = (1 - z)/(1 - 2*z)
