# A session of combspec, in format 1
labelled
leaf = Z
T = leaf + Z * Seq(T, card >= 1)
A[1] = 'Z + k * A[1]^2'
`odd name` = Set(Z, card in {1, 3..5}) + Cyc(Z, card odd)
list = 1 + Z * list
let Necklace = [N, {N = Cyc(black + white), black = Atom, white = Atom}, unlabelled]
let k = 3
let r = restore("real", "0x3.ffffffffffffffffffffffffffffffffcp-4", "0x4.000000000000000000000000000000008p-4", 30)
let s = restore("series", 0, false, ['z'], [0], [1], [1], [2], [5])
let m = restore("series", 0, false, ['z'], [restore("series", 0, true, ['u'], [0])], [restore("series", 0, true, ['u'], [0], [1])], [restore("series", 0, true, ['u'], [0], [1])], [restore("series", 0, true, ['u'], [0], [1], [1])])
let la = restore("series", -2, false, [x], [1], [1], [1], [1], [1])
let o = restore("object", "Cycle(black, black, black, white, white, white)", [[N, {N = Cyc(black + white), black = Atom, white = Atom}, unlabelled]], [false])
let t = restore("object", "Prod(Z[7], Sequence(Prod(Z[2], Sequence(Prod(Z[3], Sequence(Prod(Z[6], Sequence(Z[1], Prod(Z[4], Sequence(Z[5]))))))))))", [[T, {T = leaf + Z * Seq(T, card >= 1), leaf = Z}]], [true])
let w = restore("list", [restore("object", "Cycle(black, black, black, white, white, white)", [[N, {N = Cyc(black + white), black = Atom, white = Atom}, unlabelled]], [false])], [restore("real", "0x3.ffffffffffffffffffffffffffffffffcp-4", "0x4.000000000000000000000000000000008p-4", 30)], ["a\"b\n"], [true], [-1/2], [{1, 2}])
let rep = restore("report", "0.141047395886939 * 4^n * n^(-3/2)\nfrom a square-root singularity at z = 0.25", ["constant"], [restore("real", "0x2.41baea08536da235c751p-4", "0x2.41baea08536da235c753p-4", 15)], ["growth"], [restore("real", "0x3.ffffffffffffffffffffp+0", "0x4.00000000000000000002p+0", 15)], ["exponent"], [restore("real", "-0x1.800000000000000000008p+0", "-0x1.7fffffffffffffffffff8p+0", 15)], ["factorial"], [false], ["formula"], ["0.141047395886939 * 4^n * n^(-3/2)"], ["reason"], ["a square-root singularity at z = 0.25"], ["modulus"], [1], ["cases"], [restore("list", [restore("report", "0.141047395886939 * 4^n * n^(-3/2)", ["residues"], [[0]], ["formula"], ["0.141047395886939 * 4^n * n^(-3/2)"], ["constant"], [restore("real", "0x2.41baea08536da235c751p-4", "0x2.41baea08536da235c753p-4", 15)], ["growth"], [restore("real", "0x3.ffffffffffffffffffffp+0", "0x4.00000000000000000002p+0", 15)], ["exponent"], [restore("real", "-0x1.800000000000000000008p+0", "-0x1.7fffffffffffffffffff8p+0", 15)])])])
let q = 1, 2
let e = restore("sequence")
let f(n) = (n + k);
let g = restore("function", "let g = proc(n) option remember; if n < 2 then n else g(n-1) + g(n-2) end end", 0, [1], [1], [0], [0], [2], [1], [3], [2], [4], [3], [5], [5], [6], [8])
let adder(a) = n -> n + a;
let add2 = restore("function", "n -> n + a", 4, ['adder'], [restore("function", "let adder(a) = n -> n + a", 0)], [a], [2])
let h = restore("function", "let f(n) = (n + k)", 0)
let c(n) = count T n;
u := 'y + 1':
let y = 2
let tb = restore("table", ['B(z)'], [restore("series", 0, false, ['z'], [0], [1], [1], [2], [5], [14])], ['Z(z)'], [restore("series", 0, false, ['z'], [0], [1], [0], [0], [0], [0])])
let eq = '[B(z) = exp(Sum(z^k / k, k = 1..infinity)), Z(z) = z]'
let it = restore("iterator", ['Combination(3)'], [], [false], [8], [1])
let ls = restore("lines", [restore("object", "Prod(Z, Sequence(Z, Z))", [[T, {T = leaf + Z * Seq(T, card >= 1), leaf = Z}]], [false])], [restore("object", "Prod(Z, Sequence(Prod(Z, Sequence(Z))))", [[T, {T = leaf + Z * Seq(T, card >= 1), leaf = Z}]], [false])])
let st = restore("lines", ["T = leaf + T1"], ["T1 = Z * T2"], ["T2 = T * T3"], ["T3 = 1 + T2                         # T3 = Seq(T)"], ["leaf = Z"])
let z = 5
