# A session with a value of every kind.
let Necklace = [N, {N = Cyc(black + white), black = Atom, white = Atom}, unlabelled]
leaf = Z
T = leaf + Z * Seq(T, card >= 1)
A[1] = Z + k * A[1]^2
`odd name` = Set(Z, card in {1, 3..5}) + Cyc(Z, card odd)
list = 1 + Z * list
let k = 3
let r = radius T digits = 30
let s = gf T 5
let m = gf T 4 leaf
let la = series(1/(x^2*(1-x)), x, 3)
let o = draw Necklace 6
let t = draw T 7 labelled
let w = [o, r, "a\"b\n", true, -1/2, {1, 2}]
let rep = asympt T
let q = 1, 2
let e = NULL
let f(n) = (n + k)
let g = proc(n) option remember; if n < 2 then n else g(n-1) + g(n-2) end end
g(6):
let adder(a) = n -> n + a
let add2 = adder(2)
let h = f
let c(n) = count T n
u := y + 1:
let y = 2
let tb = gfseries({B = Union(Z, Prod(B, B))}, unlabeled, z)
let eq = gfeqns({B = Set(Z)}, unlabeled, z)
let it = iterstructs(Combination(3)); nextstruct(it):
let ls = list T 3
let st = std T
let z = 5
labelled
