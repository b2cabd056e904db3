# Formulas in Maple's syntax, then in PARI/GP's and in LaTeX. The release wrote some of the last two
# wrongly, and those are left out: in GP, asymptotic formulas, sums, piecewise, and whatever else
# was left in Maple's syntax; in both, names that the other language cannot take.
T = Z * Set(T); B = 1 + Z * B * B; M = Z + Z * M + Z * M * M; A = Z + Z^2; a = Atom; b = Atom
leaf = Z; P = leaf + Z * Seq(P, card >= 1); Inc = Z + Box(Z, Inc * Inc); Tern = 1 + Z * Tern^3
Even = 1 + a * Odd + b * Even; Odd = a * Even + b * Odd; N = Seq(Z, card >= 1)

# The equations of every construction.
for f in [maple, latex] do gf T format = f end
for f in [maple, gp, latex] do gf T labelled format = f end
for f in [maple, gp, latex] do gf B format = f end
for f in [maple, gp, latex] do gf P format = f end
for f in [maple, gp, latex] do gf Even format = f end
for f in [maple, latex] do gf Inc labelled format = f end
for f in [maple, gp, latex] do gf 0 format = f end
for f in [maple, gp, latex] do gf 3 * Atom(2) + 1 format = f end
for f in [maple, latex] do gf Point(A * B) format = f end
for f in [maple, gp, latex] do gf Subst(A, B) format = f end
for f in [maple, gp, latex] do gf [U, {U = Z + Subst(Z^2 + Z^3, U)}] format = f end
for f in [maple, latex] do gf [U, {U = Z + Z * Point(U)}] format = f end
gf [H[1], {H[1] = Z * Seq(H[2]), H[2] = Z + Z^12}]
for f in [maple, gp, latex] do gf Seq(A) format = f end
for f in [maple, gp, latex] do gf Seq(A) labelled format = f end
for f in [maple, gp, latex] do gf Seq(A, card = 3) format = f end
for f in [maple, gp, latex] do gf Seq(A, card >= 2) format = f end
for f in [maple, gp, latex] do gf Seq(A, card >= 2) labelled format = f end
for f in [maple, gp, latex] do gf Seq(A, card <= 2) format = f end
for f in [maple, gp, latex] do gf Seq(A, card odd) format = f end
for f in [maple, gp, latex] do gf Seq(A, card in {1, 6}) format = f end
for f in [maple, latex] do gf Set(A) format = f end
for f in [maple, gp, latex] do gf Set(A) labelled format = f end
for f in [maple, gp, latex] do gf Set(A, card = 3) format = f end
for f in [maple, gp, latex] do gf Set(A, card = 3) labelled format = f end
for f in [maple, latex] do gf Set(A, card >= 2) format = f end
for f in [maple, gp, latex] do gf Set(A, card >= 2) labelled format = f end
for f in [maple, gp, latex] do gf Set(A, card <= 2) format = f end
for f in [maple, gp, latex] do gf Set(A, card <= 2) labelled format = f end
for f in [maple, latex] do gf Set(A, card odd) format = f end
for f in [maple, gp, latex] do gf Set(A, card odd) labelled format = f end
for f in [maple, latex] do gf Set(A, card in {1, 6}) format = f end
for f in [maple, gp, latex] do gf Set(A, card in {1, 6}) labelled format = f end
for f in [maple, latex] do gf PowerSet(A) format = f end
for f in [maple, gp, latex] do gf PowerSet(A) labelled format = f end
for f in [maple, gp, latex] do gf PowerSet(A, card = 3) format = f end
for f in [maple, latex] do gf PowerSet(A, card >= 2) format = f end
for f in [maple, gp, latex] do gf PowerSet(A, card >= 2) labelled format = f end
for f in [maple, gp, latex] do gf PowerSet(A, card <= 2) format = f end
for f in [maple, latex] do gf PowerSet(A, card odd) format = f end
for f in [maple, latex] do gf PowerSet(A, card in {1, 6}) format = f end
for f in [maple, latex] do gf Cyc(A) format = f end
for f in [maple, gp, latex] do gf Cyc(A) labelled format = f end
for f in [maple, gp, latex] do gf Cyc(A, card = 3) format = f end
for f in [maple, gp, latex] do gf Cyc(A, card = 3) labelled format = f end
for f in [maple, latex] do gf Cyc(A, card >= 2) format = f end
for f in [maple, gp, latex] do gf Cyc(A, card >= 2) labelled format = f end
for f in [maple, gp, latex] do gf Cyc(A, card <= 2) format = f end
for f in [maple, gp, latex] do gf Cyc(A, card <= 2) labelled format = f end
for f in [maple, latex] do gf Cyc(A, card odd) format = f end
for f in [maple, gp, latex] do gf Cyc(A, card odd) labelled format = f end
for f in [maple, latex] do gf Cyc(A, card in {1, 6}) format = f end
for f in [maple, gp, latex] do gf Cyc(A, card in {1, 6}) labelled format = f end
for f in [maple, gp, latex] do gf USeq(A) format = f end
for f in [maple, gp, latex] do gf USeq(A) labelled format = f end
for f in [maple, gp, latex] do gf USeq(A, card = 3) format = f end
for f in [maple, gp, latex] do gf USeq(A, card >= 2) format = f end
for f in [maple, gp, latex] do gf USeq(A, card >= 2) labelled format = f end
for f in [maple, gp, latex] do gf USeq(A, card <= 2) format = f end
for f in [maple, gp, latex] do gf USeq(A, card odd) format = f end
for f in [maple, gp, latex] do gf USeq(A, card in {1, 6}) format = f end
for f in [maple, latex] do gf UCyc(A) format = f end
for f in [maple, gp, latex] do gf UCyc(A) labelled format = f end
for f in [maple, gp, latex] do gf UCyc(A, card = 3) format = f end
for f in [maple, gp, latex] do gf UCyc(A, card = 3) labelled format = f end
for f in [maple, latex] do gf UCyc(A, card >= 2) format = f end
for f in [maple, gp, latex] do gf UCyc(A, card >= 2) labelled format = f end
for f in [maple, gp, latex] do gf UCyc(A, card <= 2) format = f end
for f in [maple, gp, latex] do gf UCyc(A, card <= 2) labelled format = f end
for f in [maple, latex] do gf UCyc(A, card odd) format = f end
for f in [maple, gp, latex] do gf UCyc(A, card odd) labelled format = f end
for f in [maple, latex] do gf UCyc(A, card in {1, 6}) format = f end
for f in [maple, gp, latex] do gf UCyc(A, card in {1, 6}) labelled format = f end
for f in [maple, gp, latex] do gf Set(A, card even) labelled format = f end
for f in [maple, gp, latex] do gf Cyc(A, card even) labelled format = f end
for f in [maple, latex] do gf Seq(1 + Z, card = 2..40) format = f end
for f in [maple, latex] do gf PowerSet(1 + Z) format = f end
for f in [maple, gp, latex] do gf P leaf format = f end
for f in [maple, gp, latex] do gf P leaf total(P) format = f end
for f in [maple, latex] do gf T T format = f end
for f in [maple, gp, latex] do gf Set(Cyc(T)) T labelled format = f end
for f in [maple, latex] do gf Cyc(a + b) a b format = f end

# Series.
for f in [maple, gp, latex] do gf T 5 format = f end
for f in [maple, gp, latex] do gf T 5 labelled format = f end
for f in [maple, gp, latex] do gf P 5 leaf format = f end
for f in [maple, gp, latex] do gf Z^9 3 format = f end

# Closed forms.
for f in [maple, gp, latex] do gfsolve B format = f end
for f in [maple, gp, latex] do gfsolve M format = f end
for f in [maple, gp, latex] do gfsolve P format = f end
for f in [maple, gp, latex] do gfsolve Even format = f end
for f in [maple, gp, latex] do gfsolve Seq(Z + Z^2) format = f end
for f in [maple, gp, latex] do gfsolve Z + 2 * Z^3 format = f end
for f in [maple, gp, latex] do gfsolve Seq(Z * B) format = f end
for f in [maple, gp, latex] do gfsolve Point(B) format = f end
for f in [maple, gp, latex] do gfsolve Subst(Z * B, B) format = f end
for f in [maple, gp, latex] do gfsolve USeq(a + b) format = f end
for f in [maple, gp, latex] do gfsolve Set(N, card = 3) format = f end
for f in [maple, gp, latex] do gfsolve B labelled format = f end
for f in [maple, gp, latex] do gfsolve Set(Z) labelled format = f end
for f in [maple, gp, latex] do gfsolve Set(Cyc(Z, card <= 2)) labelled format = f end
for f in [maple, gp, latex] do gfsolve Set(Cyc(Z, card >= 2)) labelled format = f end
for f in [maple, gp, latex] do gfsolve Cyc(Z) labelled format = f end
for f in [maple, gp, latex] do gfsolve Set(N) labelled format = f end
for f in [maple, gp, latex] do gfsolve Set(UCyc(Z, card >= 3)) labelled format = f end
for f in [maple, gp, latex] do gfsolve Z^5 * Seq(2 * Z) + Z format = f end
for f in [maple, gp, latex] do gfsolve T labelled format = f end
for f in [maple, gp, latex] do gfsolve Set(Cyc(T)) labelled format = f end
for f in [maple, gp, latex] do gfsolve Set(Set(Z, card >= 1)) labelled format = f end
for f in [maple, gp, latex] do gfsolve Seq(Set(Z, card >= 1)) labelled format = f end
for f in [maple, gp, latex] do gfsolve Set(Z, card odd) labelled format = f end
for f in [maple, latex] do gfsolve Set(N) format = f end
for f in [maple, latex] do gfsolve PowerSet(N) format = f end
for f in [maple, latex] do gfsolve Cyc(a + b) format = f end
for f in [maple, gp, latex] do gfsolve Set(A) format = f end
for f in [maple, latex] do gfsolve Set(Z * B) format = f end
for f in [maple, latex] do gfsolve UCyc(a + b) format = f end

# Algebraic equations.
for f in [maple, gp, latex] do algeq B format = f end
for f in [maple, gp, latex] do algeq M format = f end
for f in [maple, gp, latex] do algeq P format = f end
for f in [maple, gp, latex] do algeq Tern format = f end
for f in [maple, gp, latex] do algeq Even format = f end
for f in [maple, gp, latex] do algeq Seq(Z + Z^2) format = f end
for f in [maple, gp, latex] do algeq Z + 2 * Z^3 format = f end
for f in [maple, gp, latex] do algeq Seq(Z * B) format = f end
for f in [maple, gp, latex] do algeq Point(B) format = f end
for f in [maple, gp, latex] do algeq Subst(Z * B, B) format = f end
for f in [maple, gp, latex] do algeq USeq(a + b) format = f end
for f in [maple, gp, latex] do algeq Set(N, card = 3) format = f end
for f in [maple, gp, latex] do algeq Z^5 * Seq(2 * Z) + Z format = f end
for f in [maple, gp, latex] do algeq B labelled format = f end

# Differential equations.
for f in [maple, gp, latex] do diffeq B format = f end
for f in [maple, gp, latex] do diffeq M format = f end
for f in [maple, gp, latex] do diffeq P format = f end
for f in [maple, gp, latex] do diffeq Tern format = f end
for f in [maple, gp, latex] do diffeq Even format = f end
for f in [maple, gp, latex] do diffeq Seq(Z + Z^2) format = f end
for f in [maple, gp, latex] do diffeq Z + 2 * Z^3 format = f end
for f in [maple, gp, latex] do diffeq Seq(Z * B) format = f end
for f in [maple, gp, latex] do diffeq Point(B) format = f end
for f in [maple, gp, latex] do diffeq Subst(Z * B, B) format = f end
for f in [maple, gp, latex] do diffeq USeq(a + b) format = f end
for f in [maple, gp, latex] do diffeq Set(N, card = 3) format = f end
for f in [maple, gp, latex] do diffeq B labelled format = f end
for f in [maple, gp, latex] do diffeq Set(Z) labelled format = f end
for f in [maple, gp, latex] do diffeq Set(Cyc(Z, card <= 2)) labelled format = f end
for f in [maple, gp, latex] do diffeq Set(Cyc(Z, card >= 2)) labelled format = f end
for f in [maple, gp, latex] do diffeq Cyc(Z) labelled format = f end
for f in [maple, gp, latex] do diffeq Set(N) labelled format = f end
for f in [maple, gp, latex] do diffeq Set(UCyc(Z, card >= 3)) labelled format = f end
for f in [maple, gp, latex] do diffeq Box(Z, Seq(Z)) labelled format = f end
for f in [maple, gp, latex] do diffeq Z^5 * Seq(2 * Z) + Z format = f end

# Recurrences.
for f in [maple, gp, latex] do rec B format = f end
for f in [maple, gp, latex] do rec M format = f end
for f in [maple, gp, latex] do rec P format = f end
for f in [maple, gp, latex] do rec Tern format = f end
for f in [maple, gp, latex] do rec Even format = f end
for f in [maple, gp, latex] do rec Seq(Z + Z^2) format = f end
for f in [maple, gp, latex] do rec Z + 2 * Z^3 format = f end
for f in [maple, gp, latex] do rec Seq(Z * B) format = f end
for f in [maple, gp, latex] do rec Point(B) format = f end
for f in [maple, gp, latex] do rec Subst(Z * B, B) format = f end
for f in [maple, gp, latex] do rec USeq(a + b) format = f end
for f in [maple, gp, latex] do rec Set(N, card = 3) format = f end
for f in [maple, gp, latex] do rec B labelled format = f end
for f in [maple, gp, latex] do rec Set(Z) labelled format = f end
for f in [maple, gp, latex] do rec Set(Cyc(Z, card <= 2)) labelled format = f end
for f in [maple, gp, latex] do rec Set(Cyc(Z, card >= 2)) labelled format = f end
for f in [maple, gp, latex] do rec Cyc(Z) labelled format = f end
for f in [maple, gp, latex] do rec Set(N) labelled format = f end
for f in [maple, gp, latex] do rec Set(UCyc(Z, card >= 3)) labelled format = f end
for f in [maple, gp, latex] do rec Box(Z, Seq(Z)) labelled format = f end
for f in [maple, gp, latex] do rec Z^5 * Seq(2 * Z) + Z format = f end

# Asymptotic formulas.
for f in [maple, latex] do asympt B format = f end
for f in [maple, latex] do asympt B terms = 3 format = f end
for f in [maple, latex] do asympt M terms = 2 digits = 6 format = f end
for f in [maple, latex] do asympt T terms = 2 digits = 8 format = f end
for f in [maple, latex] do asympt T labelled terms = 3 digits = 6 format = f end
for f in [maple, latex] do asympt Seq(Z + Z^2) format = f end
for f in [maple, latex] do asympt Seq(Z)^3 terms = 3 format = f end
for f in [maple, latex] do asympt Seq(Z * Z)^2 + Seq(Z) format = f end
for f in [maple, latex] do asympt Seq(4 * Z * Z) + Seq(Z) format = f end
for f in [maple, latex] do asympt Subst(Z^2, B) digits = 5 format = f end
for f in [maple, latex] do asympt Cyc(a + b) digits = 5 format = f end
for f in [maple, latex] do asympt Cyc(Z)^2 labelled terms = 2 digits = 5 format = f end
for f in [maple, latex] do asympt Set(N) digits = 8 format = f end
for f in [maple, latex] do asympt Set(Z) labelled digits = 5 format = f end
for f in [maple, latex] do asympt Set(Cyc(Z, card <= 2)) labelled digits = 5 format = f end
for f in [maple, latex] do asympt Set(Set(Z, card >= 1)) labelled digits = 5 format = f end
for f in [maple, latex] do asympt Set(N) labelled digits = 5 format = f end
for f in [maple, latex] do asympt Set(Cyc(T)) labelled digits = 5 format = f end
for f in [maple, latex] do asympt Seq(1000000 * Z^3) digits = 4 format = f end

# Regular expressions.
regex Even
regex Odd
regex [W, {W = a + W * b + W * a * a}]
rec(M)[polynomials], rec(M)[initial], rec(M)[equation]
