# std, gf, val and check.
B = Z + B * B
std B
#> B = Z + B1
#> B1 = B * B
H = Z + Set(H, card >= 2)
std H labelled
#> H = Z + H1
#> ΘH1 = H2 * ΘH                       # H1 = Set(H, card >= 2)
#> H2 = H1 + H
std H
#> H = Z + H1
#> ΘH1 = H2 * ΔΘH + Δ[k >= 2]ΘH        # H1 = Set(H, card >= 2)
#> H2 = H1 + H
gf H
#> H(z) = z + exp(Sum(H(z^k)/k, k = 1..infinity)) - 1 - H(z)
N = Cyc(a + b), a = Atom, b = Atom
std N
#> ΘN = Δ[φ(k)]N1                      # N = Cyc(N2)
#> N1 = ΘN2 * N3
#> N2 = a + b
#> N3 = 1 + N4                         # N3 = Seq(N2)
#> N4 = N2 * N3
#> a = Z
#> b = Z
gf N
#> N(z) = Sum(numtheory[phi](k)/k*ln(1/(1 - (a(z^k) + b(z^k)))), k = 1..infinity)
#> a(z) = z
#> b(z) = z
std Set(B, card = 3)
#> ΘC = C1 * ΘB + B * Δ[2]ΘB + Δ[3]ΘB  # C = Set(B, card = 3)
#> ΘC1 = B * ΘB + Δ[2]ΘB               # C1 = Set(B, card = 2)
#> B = Z + B1
#> B1 = B * B
gf Set(B, card = 3)
#> C(z) = B(z)^3/6 + B(z)*B(z^2)/2 + B(z^3)/3
#> B(z) = z + B(z)^2
std PowerSet(B, card <= 1000000)
#> C = Σ[k <= 1000000] C[k]            # C = PowerSet(B, card <= 1000000)
#> ΘC[k] = Σ[j = 1..k] (-1)^(j-1) * C[k-j] * Δ[j](ΘB)
#> B = Z + B1
#> B1 = B * B
std Seq(B, card = 1000)
#> C = C1 * C1
#> C1 = C2 * C2
#> C2 = C3 * C3
#> C3 = B * C4
#> C4 = C5 * C5
#> C5 = C6 * C6
#> C6 = B * C7
#> C7 = C8 * C8
#> C8 = B * C9
#> C9 = C10 * C10
#> C10 = B * C11
#> C11 = C12 * C12
#> C12 = B * C13
#> C13 = B * B
#> B = Z + C13
gf Set(B, card <= 1000000) labelled
#> C(z) = Sum(B(z)^k/k!, k = 0..1000000)
#> B(z) = z + B(z)^2
gf Set(Cyc(Z, card odd)) labelled
#> C(z) = exp((ln(1/(1 - z)) - ln(1/(1 + z)))/2)
gf Point(B) + Subst(Z + Z^2, B)
#> C(z) = z*diff(B(z), z) + B(z + z^2)
#> B(z) = z + B(z)^2
val
#> B  1
#> H  1
#> N  1
#> a  1
#> b  1
check [T, {T = Z + Z * T * T}]
#> well founded
#> kind: algebraic
#> valuation: 1
#> period: 2 (every size is 1 mod 2)
#> components: {T} recursive
check [S, {S = A * B, A = Z + Z * A, B = Seq(A)}]
#> well founded
#> kind: rational
#> valuation: 1
#> period: 1
#> components: {A} recursive
#>             {B}
#>             {S}
check Set(Z + Z, card <= 2)
#> well founded
#> kind: finite
#> valuation: 0
#> period: 1
check Set(Cyc(Z)) labelled
#> well founded
#> kind: exp-log
#> valuation: 0
#> period: 1
check(H)[kind], check(Box(Z, B), labelled)[kind], check([T, {T = Z + Subst(Z^2, T)}])[kind]
#> Polya, differential, functional

# A power set needs different elements, and the smallest are soon used up.
val PowerSet(Seq(Z, card >= 1), card >= 100)
#> 5050
val PowerSet(B, card = 4), labelled
#> 4
val PowerSet(B, card = 4)
#> 9
count [A, {A = Z + PowerSet(A, card = 2)}] 0..4
#> 0, 1, 0, 0, 0
check([A, {A = Z + PowerSet(A, card = 2)}])[kind]
#> finite
count [A, {A = 1 + PowerSet(A, card = 2)}] 0
#> 1
count [A, {A = Z + PowerSet(1 + A, card = 3)}] 1..2
#> 1, 0
val PowerSet(PowerSet(Z + Z), card = 5)
#> structure.cs:115:5: warning: PowerSet(PowerSet(Z + Z), card = 5) has no objects
#>     val PowerSet(PowerSet(Z + Z), card = 5)
#>         ^~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~
#> infinity
