# A session of combspec, in format 1
unlabelled
a = Atom
b = Atom(2)
e = Epsilon
Äste = Z * PowerSet(Äste)
leaf = Z
P = leaf + Z * Seq(P, 1 <= card, card <> 3)
Mixed = 2 * USeq(a + b, card even, card <= 4) + UCyc(a + b) + Point(P) + Subst(a + b, P) + e
let Rising = [R, {R = Box(Z, Set(R))}, labelled]
let objects = restore("list", [restore("object", "Union[1](USeq(a, a, a, a))", [[Mixed, {Mixed = 2 * USeq(a + b, card even, card <= 4) + UCyc(a + b) + Point(P) + Subst(a + b, P) + e, a = Atom, b = Atom(2), P = leaf + Z * Seq(P, 1 <= card, card <> 3), e = Epsilon, leaf = Z}]], [false])], [restore("object", "UCyc(a, a, a, b, b)", [[UCyc(a + b), {a = Atom, b = Atom(2)}]], [false])], [restore("object", "Point(Prod(Z, Sequence(Prod(Z, Sequence(Z)))), atom = 2)", [[Point(P), {P = leaf + Z * Seq(P, 1 <= card, card <> 3), leaf = Z}]], [false])], [restore("object", "Subst([b, a, a], Prod(Z, Sequence(Z, Z)))", [[Subst(a + b, P), {a = Atom, b = Atom(2), P = leaf + Z * Seq(P, 1 <= card, card <> 3), leaf = Z}]], [false])], [restore("object", "Prod(Z, PowerSet(Prod(Z, Epsilon), Prod(Z, PowerSet(Prod(Z, PowerSet(Prod(Z, PowerSet(Prod(Z, Epsilon)))))))))", [[Äste, {Äste = Z * PowerSet(Äste)}]], [false])], [restore("object", "Box(Z[1], Set(Box(Z[2], Set(Box(Z[4], Epsilon))), Box(Z[3], Epsilon)))", [[R, {R = Box(Z, Set(R))}, labelled]], [true])], [restore("object", "Point(Prod(b[2, 3], a[1]), label = 2)", [[Point(b * a), {b = Atom(2), a = Atom}]], [true])], [restore("object", "Union[2](Z)", [Z + Z], [false])])
let reals = restore("list", [restore("real", "0x3.243f6a8885a308d313198a2e03707344a4093822299f31dp+0", "0x3.243f6a8885a308d313198a2e03707344a4093822299f31d02p+0", 40)], [restore("real", "-0x5.55555555555555555558p-4", "-0x5.55555555555555555554p-4", 5)], [restore("real", "0x4.32bcd9650d3c1b61acd9e9492492p+128", "0x4.32bcd9650d3c1b61acd9e9492494p+128", 15)], [restore("real", "0x0p+0", "0x0p+0", 15)], [infinity])
let holders = restore("list", [restore("relation", "=", [x], [restore("real", "0x5.5555555555555555555555555554p-4", "0x5.5555555555555555555555555556p-4", 15)])], [restore("set", [restore("real", "0x2.4924924924924924924924924924p-4", "0x2.4924924924924924924924924925p-4", 15)])], [1..infinity], [card >= 2], [10000000000000000000000000000000000000000/3])
let polynomial = restore("series", 0, true, [x], [1], [-3/2], [3/4], [-1/8])
let twice = restore("series", 0, false, [z], [restore("series", 0, true, [u], [restore("series", 0, true, [v], [0])])], [restore("series", 0, true, [u], [restore("series", 0, true, [v], [0])], [restore("series", 0, true, [v], [0], [1])])], [restore("series", 0, true, [u], [restore("series", 0, true, [v], [0])], [restore("series", 0, true, [v], [0], [0], [0], [1])])], [restore("series", 0, true, [u], [restore("series", 0, true, [v], [0])], [restore("series", 0, true, [v], [0], [0], [0], [0], [0], [0], [1])], [restore("series", 0, true, [v], [0], [0], [0], [0], [0], [1])])])
let checked = restore("report", "well founded\nkind: algebraic\nvaluation: 1\nperiod: 1\ncomponents: {leaf}\n            {P} recursive", ["well_founded"], [true], ["kind"], ["algebraic"], ["valuation"], [1], ["period"], [1], ["components"], [restore("lines", ["{leaf}"], ["{P} recursive"])])
let least = val
let recurrence = restore("report", "(n + 2)*a(n + 1) - (4*n + 2)*a(n) = 0\na(0) = 1", ["polynomials"], [[[-2, -4], [2, 1]]], ["from"], [0], ["initial"], [[1]], ["equation"], ["(n + 2)*a(n + 1) - (4*n + 2)*a(n) = 0"])
let law = restore("report", "Gaussian, mean ~ 0.502513*n, variance ~ 0.142422*n", ["law"], ["Gaussian"], ["scale"], ["n"], ["mean"], [restore("real", "0x8.0a4b387ab25cp-4", "0x8.0a4b387ab25ep-4", 6)], ["variance"], [restore("real", "0x2.475c7127848p-4", "0x2.475c712784808p-4", 6)], ["probabilities"], [])
let tuned = restore("report", "x = 0.374781\nweight of leaf = 0.473654", ["x"], [restore("real", "0x5.ff1a1ff2cbabp-4", "0x5.ff1a1ff2cbacp-4", 6)], ["weights"], [restore("report", "weight of leaf = 0.473654", ["leaf"], [restore("real", "0x7.9416acfbdb068p-4", "0x7.9416acfbdb078p-4", 6)])])
let periodic = restore("report", "2^n  for n mod 2 = 0\nof a smaller order  for n mod 2 = 1\nfrom a simple pole at z = 0.5, and 1 more on that circle", ["constant"], [], ["growth"], [], ["exponent"], [], ["factorial"], [false], ["formula"], [], ["reason"], ["a simple pole at z = 0.5, and 1 more on that circle"], ["modulus"], [2], ["cases"], [restore("list", [restore("report", "2^n  for n mod 2 = 0", ["residues"], [[0]], ["formula"], ["2^n"], ["constant"], [restore("real", "0xf.fffffffffffffffffffcp-4", "0x1.000000000000000000008p+0", 15)], ["growth"], [restore("real", "0x1.ffffffffffffffffffff8p+0", "0x2.00000000000000000001p+0", 15)], ["exponent"], [0])], [restore("report", "of a smaller order  for n mod 2 = 1", ["residues"], [[1]], ["formula"], [], ["constant"], [], ["growth"], [], ["exponent"], [])])])
let triangle = restore("lines", [0, 1], [0, 1, 1], [0, 1, 3])
let equations = restore("lines", ["Äste(z) = z*exp(Sum((-1)^(k-1)*Äste(z^k)/k, k = 1..infinity))"])
let closed = "B(z) = \\frac{1 - \\sqrt{1 - 4\\,z}}{2\\,z}"
let expression = "Seq(a + b)"
let word = "abaa"
let solved = '{B(x) = (1 - sqrt(1 - 4 * x)) / 2, Z(x) = x}'
let marked = restore("table", ['B(x, v)'], [restore("series", 0, false, [x], [restore("series", 0, true, [v], [0])], [restore("series", 0, true, [v], [0], [1])], [restore("series", 0, true, [v], [0], [0], [1])], [restore("series", 0, true, [v], [0], [0], [0], [2])], [restore("series", 0, true, [v], [0], [0], [0], [0], [5])], [restore("series", 0, true, [v], [0], [0], [0], [0], [0], [14])])], ['Z(x, v)'], [restore("series", 0, false, [x], [0], [1], [0], [0], [0], [0])], ['m(x, v)'], [restore("series", 0, false, [x], [restore("series", 0, true, [v], [0], [1])], [restore("series", 0, true, [v], [0])], [restore("series", 0, true, [v], [0])], [restore("series", 0, true, [v], [0])], [restore("series", 0, true, [v], [0])], [restore("series", 0, true, [v], [0])])])
let walker = restore("iterator", [[R, {R = Box(Z, Set(R))}, labelled]], [4], [true], [6], [1])
let parts = restore("iterator", ['Partition(7)'], [3], [false], [4], [1])
let fact = restore("function", "let fact = n -> n * fact(n - 1)", 0, [0], [1])
let Order = 4
