# Arithmetic.
1 + 2 * 3, 2^3^2, -2^2, 2^-2, 7 / 21, 5!, 10 - 3 - 2, 12 / 2 / 3
#> 7, 512, -4, 1/4, 1/3, 120, 5, 2
0.23, 1.5e3, 25e-2, .5, -7 mod 3, 1/2 mod 7, 3 + 4 mod 5, binomial(10, 3), binomial(3, 5)
#> 23/100, 1500, 1/4, 1/2, 2, 4, 2, 120, 0
1 < 2, 1/2 >= 2/3, 3 <> 3, 1 < 2 <= 2, 5 < infinity, 2 in {1, 2}, 7 in 1..5, not 1 = 2 and false
#> true, false, false, true, true, true, false, false

# Values.
let L = [10, 20, 30]
L[1], L[-1], L[2..3], nops(L), {3, 1, 3}, [1..3], "text", ["text"], x, f(x), A[1 + 1]
#> 10, 30, [20, 30], 3, {1, 3}, [1..3], text, ["text"], x, f(x), A[2]
let pair = 1, 2
[pair, pair], pair[2], {a, b} = {b, a}
#> [1, 2, 1, 2], 2, true
n := 6 * 7
#> n := 42
n := 1: n; 2:
#> 1
(A + B) * C^2 + 3 * Set(A, 2 <= card), card odd
#> (A + B) * C^2 + 3 * Set(A, 2 <= card), card odd

# Functions.
let square(x) = x * x
let adder = k -> (x -> x + k)
let gcd = proc(a, b) if b = 0 then return a end; gcd(b, a mod b) end
let sum_to = proc(n) local s; s := 0; for i in 1..n do s := s + i end; s end proc
square(9), adder(1)(2), gcd(12, 18), sum_to(10), ((x, y) -> x - y)(5, 3), s
#> 81, 3, 6, 55, 2, s
let calls = 0
let tick = proc() global calls; calls := calls + 1 end
tick(): tick(): calls
#> 2
square
#> square(x) = x * x

# Control.
for n in 1..3 do
    if n = 1 then print "one" elif n = 2 then n! else print n, "is three" end
end
#> one
#> 2
#> 3, is three
for w in [a, b] do w od:
let k = 1; while k < 100 do let k = 3 * k end; k
#> 243
seq(i^2, i = 1..4), add(i, i in {1, 5}), mul(i, i = 1..0), seq(i, i = 10..1, -4)
#> 1, 4, 9, 16, 6, 1, 10, 6, 2

# Comments, and statements over several lines.
1 + /* a /* nested */ comment */ 2 // and another
#> 3
[1,
 2] = [1, 1 +
       1]
#> true

# Rules, and the forms of a command.
F = Set(T)
T = Z * F
count T 5; count(T, 5); count (T, size = 5); count T, 5; count T (2 + 3); count Z * Set (T) 5
#> 9
#> 9
#> 9
#> 9
#> 9
#> 9
F = Seq(T)
count(T, 5) + 1
#> 15
{F = Set(T), U = T * T}
let c = count U 4
c, count(T, 4, labeled), count([T, {T = Prod(Z, Sequence(T))}, unlabeled], size = 4)
#> 5, 64, 5
labelled
count(T, 4), count(T, 4, unlabelled), count([T, {}, unlabelled], 4)
#> 64, 4, 4
unlabelled
list = 1 + Z * list
size = Z * size + Z
let method = newton
count(list, 3), count(size, size = 3, method = method)
#> 1, 1
{seq(H[i] = Z * Set(H[i + 1]), i = 1..3), H[4] = Z}
count H[1] 1..7
#> 1, 1, 2, 4, 8, 15, 29
let B = 7
B = Z + B * B
count B 4
#> 5
forget list, size, H[1], H[2], H[3], H[4], U
rules
#> F = Set(T)
#> T = Z * F
#> B = Z + B * B

# Every spelling of a class.
count SEQ(Z) * SET(Z) * MSET(Z) * MSet(Z) * PSET(Z) * PSet(Z) * CYC(Z) 1..3
#> 1, 7, 26
count 3 * Atom(2) + 2 * Z^3 * 2 + Epsilon + 0 * Z 0..3
#> 1, 0, 3, 4
count Atom(3) 3 labelled
#> 6
let sizes(c) = [count(Seq(Z, c), 0..5)]
sizes(card = 2), sizes(card < 2), sizes(2 >= card), sizes(3 < card), sizes(card <> 1)
#> [0, 0, 1, 0, 0, 0], [1, 1, 0, 0, 0, 0], [1, 1, 1, 0, 0, 0], [0, 0, 0, 0, 1, 1], [1, 0, 1, 1, 1, 1]
sizes(card = 2..3), sizes(card in {1, 4..infinity}), sizes(card even), sizes(1 < card <= 3)
#> [0, 0, 1, 1, 0, 0], [0, 1, 0, 0, 1, 1], [1, 0, 1, 0, 1, 0], [0, 0, 1, 1, 0, 0]
count Seq(Z, card odd, card > 1) 0..5
#> 0, 0, 0, 1, 0, 1

# Series and objects.
gf T 0; gf Seq(Z) 1; gf Set(Z) 4 labelled; coeff(gf(T, 6), z, 5)
#> O(1)
#> 1 + O(z)
#> 1 + z + 1/2*z^2 + 1/6*z^3 + O(z^4)
#> 9
a = Atom; leaf = Epsilon
draw a * leaf * Set(Z, card = 0) * (Z * Atom(2)) * Z^2 6
#> Prod(a, leaf, Epsilon, Prod(Z, Atom(2)), Z, Z)
{draw(Z + Z, 1, number = 40)} = {draw(2 * Z, 1, number = 40)}
#> true
draw a * Z + Z * Z * Z + Z * a * leaf 3
#> Prod(Z, Z, Z)
draw Set(Z) 3 labelled
#> Set(Z[1], Z[2], Z[3])
size Prod(a[2], leaf, Union[2](Z[1]), Atom(2)[3, 4], Point(Cycle(Z[5]), label = 5))
#> 5
size Subst([Prod(Z, Z), Prod(Z, Z, Z)], Set(Z, Z))
#> 5

# A counted loop assigns to its name, and so cannot use one of a call that has ended.
let ended = proc() local i; i := 0; proc() for i from 1 to 3 do od; i end end
ended()()

# What a newcomer may type.
G(z) = 1 + z * G(z)^2
count Seq(Z) n0 = 5
count Seq(Z) 5 "file"
nops(count(Seq(Z), 1..3))
#> language.cs:133:48: error: this name belongs to a procedure that has ended, and cannot change
#>     let ended = proc() local i; i := 0; proc() for i from 1 to 3 do od; i en...
#>                                                    ^
#> language.cs:137:1: warning: this is an equation, and defines nothing
#>     G(z) = 1 + z * G(z)^2
#>     ^~~~~~~~~~~~~~~~~~~~~
#> note: a rule has no (z), as in B = 1 + Z * B^2; a function starts with let
#> G(z) = 1 + z * G(z)^2
#> language.cs:138:1: error: count needs a size
#>     count Seq(Z) n0 = 5
#>     ^~~~~~~~~~~~~~~~~~~
#> note: a size is written 5 or size = 5, and any other name = k is a condition
#> note: the form is count C n; see help count
#> language.cs:139:16: error: count does not expect this
#>     count Seq(Z) 5 "file"
#>                    ^~~~~~
#> note: to write a file, give output = "file"
#> note: the form is count C n; see help count
#> language.cs:140:6: error: nops does not expect this
#>     nops(count(Seq(Z), 1..3))
#>          ^~~~~~~~~~~~~~~~~~~
#> note: a sequence is several arguments; in [brackets] it is one list
#> note: the form is nops(list); see help nops
