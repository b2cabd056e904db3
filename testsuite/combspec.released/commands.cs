# Every command with each of its options, but for the formulas and the ranks. What may change
# between releases is silenced, or only its size is printed.
T = Z * Set(T); B = 1 + Z * B * B; a = Atom; b = Atom; leaf = Z; unary = Z
P = leaf + Z * Seq(P, card >= 1); M = Z + unary * M + Z * M * M

count T 30; count T 1..8; count T 5..5; count(T, size = 9, labelled); count T 4 labeled
for m in [auto, recursive, relaxed, newton, recurrence] do count B 60 method = m end
count T 598..600 modulo = 1000000007; count T 40 modulo = 2^70; count B 700 modulo = 12
count Seq(Z + Z^2) 10^15 modulo = 10^9 method = recurrence
count T 1..3 format = bfile; count T 1..3 format = csv; count T 1..3 format = sequence
count Seq(a + b) 100 a = 30 b = 70; count B 4..6 total(B) = 10; count P 7 occurrences(leaf) = 3
count [U, {U = Z + Box(Z, U * U)}, labelled] 1..7; count [T, {T = Z * Seq(T)}] 6 unlabeled
gf T 7; gf T 6 labelled; gf(B, size = 5, method = newton); gf P 5 leaf; gf M 4 unary total(M)

val T; val Z^3 * B; val Set(Z, card = 0); val
std T; std T labelled; std Cyc(a + b); std PowerSet(T, card <= 3); std Set(T, card >= 9)
std Seq(B * Z, card odd); std UCyc(T); std USeq(T); std Point(T) + Subst(Z^2, B)
std Box(Z, Cyc(Z, card = 2..4)) labelled
check T; check [C, {C = Z + Z * C * C}]; check Z + Z^4; check Seq(Z); check 0
check T labelled; check [U, {U = Box(Z, Set(U))}, labelled]; check [U, {U = Z + Subst(Z^2, U)}]
check(B)[period], check(B)[kind]

oracle B 0.23; oracle B 1/4; oracle(T, x = 0.3, digits = 40); oracle T 1/5 labelled
oracle T radius(T) digits = 8; radius T; radius T labelled digits = 30; radius Set(Z) labelled
tune B 100; tune(T, size = 50, digits = 6); tune M 1000 unary = 0.8 digits = 6
tune(M, 100, frequency(unary) = 1/2, digits = 5)[x]
asympt B 100; asympt(B, size = 10..12, terms = 3, digits = 6); asympt(T)[growth]

dist P 6 leaf; dist P 3..5 leaf; dist(B, total(B), size = 4); dist P 4 leaf labelled
dist P 2..4 leaf format = sequence first = 1; dist P 2..3 leaf format = bfile first = 1 offset = 1
dist P 2..3 leaf format = csv
mean P 20 leaf; mean B 50 total(B) digits = 8; mean(P, leaf, size = 2..4, format = csv)
variance P 100 leaf; variance P 3..5 leaf digits = 4 format = bfile
cycle = Cyc(Z); child = P
limitlaw P leaf; limitlaw M unary digits = 5; limitlaw Set(cycle) cycle labelled
limitlaw Z * Seq(child) child terms = 3; limitlaw(P, leaf)[variance]
parameter P Prod(Z, Sequence(Z, Z)) leaf; parameter P "Prod(Z, Sequence(Z, Z))" total(P)

list T 4; list(B, size = 0..2); list Cyc(a + b) 6 a = 3 format = word
for f in [term, json, word, newick, dot] do unrank T 4 11 labelled format = f end
unrank Point(Z + Z) 1 1 format = json; unrank Subst(a + b, Z^2) 2 1 format = json
unrank Point(Atom(2)) 2 1 labelled format = json; unrank Cyc(T) 5 7 format = dot
unrank Set(Cyc(T)) 5 20 format = newick; unrank(Seq(a + b), 3, size = 4, a = 2)
rank Cyc(a + b) Cycle(b, a, a, b); rank Seq(a + b) "Sequence(b, a, a)" a = 2
next Cyc(a + b) Cycle(b, a, a, b); next Seq(a + b) Sequence(a, b, a) a = 2 format = word
size Prod(a, Atom(3), Epsilon); height unrank(T, 6, 12); height Prod(Z, Set(Z))

seed 1
size(draw(T, 50)); size(draw(T, size = 12, labelled)); size(draw(B, 300, exact = true))
nops([draw(T, 5, number = 3)]); evalf(size(draw(B, 1000..1040)), 1); draw B x = 0
draw Seq(a) 3 number = 2; draw Seq(a + b) 3 a = 3 format = word; draw Z * Set(Z) 3 format = newick
parameter(P, draw(P, 30, leaf = 7), leaf); size(draw(M, 40, unary = 0.5))

show T 4: show T 1..3: show T: show draw T 9: show T Prod(Z, Set(Prod(Z, Epsilon))):
show(P, size = 5, leaf = 2, title = "Two leaves"):
for view in [tree, forest, ring, ferrers, word, path] do show Seq(a + b) 2 as = view end:
plot count B 1..20: plot dist P 12 leaf: plot mean P 2..9 leaf: plot variance P 2..9 leaf:
plot gf B: plot gf B 0.2 title = "Near 0": plot [[1, 2], [3, 5]]:
for style in [dots, line, bars, histogram] do plot [1, 4, 9] as = style end:
explain val T: explain std T: explain count T 5: explain count B 5 method = newton:
explain gf B 9: explain gf B 5 method = recursive: explain oracle B 0.2 digits = 8:
explain draw T 5: explain asympt B: compile T: help: help count: help classes:

labelled; count T 4; unlabelled; count T 4; labeled; count T 4; unlabeled; count T 4
forget cycle; forget child; rules
time count T 6
time(count(T, 6)) >= 0, time() >= 0
print 1, "two", [3]
restart; rules; T
load "classics"
for C in [BinaryTree, TernaryTree, PlaneTree, MotzkinTree, SchroederTree, RootedTree, CayleyTree,
          IdentityTree, OtterTree, Hierarchy, PhylogeneticTree, RecursiveTree, TangentTree,
          TwoThreeTree, Partition, StrictPartition, Composition, SetPartition, Permutation,
          Involution, Derangement, Surjection, Mapping, MappingPattern, Necklace, Bracelet,
          DyckPath, MotzkinPath, SchroederPath, Bridge, SeriesParallel, Cograph, TwoRegularGraph,
          RootedCactus, Alcohol] do
    print C, count(C, 11..12)
end
quit
"This is not reached."
