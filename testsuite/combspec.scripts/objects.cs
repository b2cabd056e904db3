# Lists, ranks and formats. People store ranks, so what is pinned here must never change.
a = Atom; b = Atom; e = Epsilon; f = Epsilon
B = Z + B * B
T = Z * Set(T)

# A product goes by the size of its first part, then by that part's rank.
P = Seq(a + b)
Q = 1 + 2 * Z + 3 * Z^2 + 5 * Z^3
let pair = unrank(Q * P, 3, 19)
size(op(1, pair)), rank(Q, op(1, pair)), size(op(2, pair)), rank(P, op(2, pair))
#> 2, 1, 1, 1

# The millionth permutation of ten in the dictionary is 2783915460, from 0.
unrank Seq(Z) 10 999999 labelled format = word
#> Z[3] Z[8] Z[9] Z[4] Z[10] Z[2] Z[6] Z[5] Z[7] Z[1]

# One object of each construction, two thirds of the way through.
A = a + b + Z * A * A
let pin(C, n, how) = unrank(C, n, iquo(2 * count(C, n, how), 3), how)
for C in [Seq(A), Set(A), PowerSet(A), Cyc(A), USeq(A), UCyc(A), Point(A), Subst(A, T), 2 * A,
          Set(e + f + A, card = 4), Cyc(e + f + A, card = 5), USeq(e + f + A, card = 5)] do
    pin(C, 5, unlabelled)
    pin(C, 5, labelled)
end
#> Sequence(Prod(Z, a, a), a, a)
#> Sequence(Prod(Z[1], a[2], a[3]), a[4], a[5])
#> Set(Prod(Z, b, Prod(Z, a, a)))
#> Set(Prod(Z[3], b[5], Prod(Z[2], b[1], b[4])))
#> PowerSet(Prod(Z, Prod(Z, a, a), b))
#> PowerSet(Prod(Z[3], b[5], Prod(Z[2], b[1], b[4])))
#> Cycle(Prod(Z, a, Prod(Z, b, a)))
#> Cycle(Prod(Z[2], a[1], Prod(Z[3], a[4], a[5])))
#> USeq(a, b, b, a, b)
#> USeq(b[2], b[5], a[1], a[3], b[4])
#> UCyc(Prod(Z, b, Prod(Z, a, a)))
#> UCyc(Prod(Z[3], a[4], Prod(Z[5], a[1], a[2])))
#> Point(Prod(Z, Prod(Z, a, b), a), atom = 4)
#> Point(Prod(Z[4], b[2], Prod(Z[3], a[1], a[5])), label = 1)
#> Subst([b, b, a, b, a], Prod(Z, Set(Prod(Z, Epsilon), Prod(Z, Set(Prod(Z, Set(Prod(Z, Epsilon))))))))
#> Subst([b[1], a[2], b[3], a[4], b[5]], Prod(Z[3], Set(Prod(Z[5], Set(Prod(Z[1], Set(Prod(Z[2], Epsilon))))), Prod(Z[4], Epsilon))))
#> Union[2](Prod(Z, b, Prod(Z, a, b)))
#> Union[2](Prod(Z[2], Prod(Z[3], a[1], a[4]), a[5]))
#> Set(e, f, f, Prod(Z, Prod(Z, a, a), a))
#> Set(e, e, e, Prod(Z[3], Prod(Z[4], b[1], a[2]), a[5]))
#> Cycle(e, b, a, Prod(Z, a, a), f)
#> Cycle(e, e, e, e, Prod(Z[1], Prod(Z[3], b[4], a[2]), a[5]))
#> USeq(e, e, e, e, Prod(Z, a, Prod(Z, b, a)))
#> USeq(e, e, e, e, Prod(Z[1], b[4], Prod(Z[5], a[2], a[3])))
pin(Box(A, A), 4, labelled), pin(Atom(3), 3, labelled)
#> Box(Prod(Z[2], b[1], b[4]), a[3]), Atom(3)[3, 1, 2]
pin(Cyc(e + f, card <= 4), 0, unlabelled), pin(UCyc(e + f, card <= 6), 0, unlabelled)
#> Cycle(e, e, e, f), UCyc(e, e, e, e, e, f)

# Large sizes.
let returns(C, n, how) = rank(C, pin(C, n, how), how) - iquo(2 * count(C, n, how), 3)
returns(T, 500, unlabelled), returns(T, 500, labelled), returns(Set(Seq(Z, card >= 1)), 500, unlabelled)
#> 0, 0, 0
returns(Set(Cyc(Z)), 500, labelled), returns(Cyc(a + b), 100, unlabelled), returns(Cyc(T), 100, unlabelled)
#> 0, 0, 0

# Any order, any rotation, either way round.
rank(Set(a + b), Set(b, a, b)), rank(Set(a + b), "Set(b,b , a)"), rank(Set(a + b), Set(a, b, b))
#> 2, 2, 2
rank(UCyc(a + b), UCyc(a, a, b, a, b, b)), rank(UCyc(a + b), UCyc(b, a, b, a, a, b))
#> 6, 6
rank(Cyc(Z), Cycle(Z[3], Z[2], Z[1]), labelled), rank(Cyc(Z), Cycle(Z[1], Z[3], Z[2]), labelled)
#> 1, 1
next B Prod(Z, Prod(Z, Z))
#> Prod(Prod(Z, Z), Z)
if unrank(Set(a + b), 2, 1) = Set(b, a) then "equal" end
#> equal

# Where an object leaves its class.
rank T Prod(Z, Set(Prod(Z, Epsilon), Prod(Z, Set(Z))))
#> objects.cs:74:50: error: this is not an object of T
#>     rank T Prod(Z, Set(Prod(Z, Epsilon), Prod(Z, Set(Z))))
#>                                                      ^
rank B Prod(Z, Prod(Z, Z, Z))
#> objects.cs:78:16: error: this is not an object of B * B: it has another number of parts
#>     rank B Prod(Z, Prod(Z, Z, Z))
#>                    ^~~~~~~~~~~~~
rank Seq(Z + Z) Sequence(Z)
#> objects.cs:82:26: error: this is not an object of Z + Z
#>     rank Seq(Z + Z) Sequence(Z)
#>                              ^
#> note: its branches can look alike, so it must say which: Union[1](...)
rank PowerSet(a + b) PowerSet(a, a)
#> objects.cs:87:22: error: this is not an object of PowerSet(a + b): an element is repeated
#>     rank PowerSet(a + b) PowerSet(a, a)
#>                          ^~~~~~~~~~~~~~
rank Set(Z, card >= 2) Set(Z)
#> objects.cs:91:24: error: this is not an object of Set(Z, card >= 2): that number of elements is not allowed
#>     rank Set(Z, card >= 2) Set(Z)
#>                            ^~~~~~
rank Seq(Z) Sequence(Z[1], Z[3]) labelled
#> objects.cs:95:28: error: the labels here must be those from 1 to 2
#>     rank Seq(Z) Sequence(Z[1], Z[3]) labelled
#>                                ^~~~
rank Seq(Z) Sequence(Z[1], Z[1]) labelled
#> objects.cs:99:28: error: two atoms here have the label 1
#>     rank Seq(Z) Sequence(Z[1], Z[1]) labelled
#>                                ^~~~
rank Seq(Z) Sequence(Z[1])
#> objects.cs:103:22: error: this atom has a label, in an unlabelled object
#>     rank Seq(Z) Sequence(Z[1])
#>                          ^~~~
rank Box(Z, Z) Box(Z[2], Z[1]) labelled
#> objects.cs:107:16: error: this is not an object of Box(Z, Z): the least label must be in the first part
#>     rank Box(Z, Z) Box(Z[2], Z[1]) labelled
#>                    ^~~~~~~~~~~~~~~
rank Point(Z) Point(Z, atom = 2)
#> objects.cs:111:15: error: this is not an object of Point(Z): it has no such atom to point at
#>     rank Point(Z) Point(Z, atom = 2)
#>                   ^~~~~~~~~~~~~~~~~~
rank B "Prod(Z, Prod(Z Z))"
#> objects.cs:115:8: error: expected ',' or ')'
#>     rank B "Prod(Z, Prod(Z Z))"
#>            ^~~~~~~~~~~~~~~~~~~~
#> note: that is at byte 16 of the object: Z))
next B Prod(Prod(Z, Z), Z)
#> objects.cs:120:8: error: this is the last object of size 3
#>     next B Prod(Prod(Z, Z), Z)
#>            ^~~~~~~~~~~~~~~~~~~
unrank B 3 2
#> objects.cs:124:1: error: the ranks of size 3 go from 0 to 1
#>     unrank B 3 2
#>     ^~~~~~~~~~~~
unrank UCyc(a + b) 40 10^6
#> objects.cs:128:1: error: only the first 100000 undirected cycles of a size have ranks here
#>     unrank UCyc(a + b) 40 10^6
#>     ^~~~~~~~~~~~~~~~~~~~~~~~~~
#> note: without labels they are found by walking; list goes on to the end

# Ranges and points.
size(draw(Seq(Z^10), 1001..1010)), size(draw(a + b^3, 2..10^9))
#> 1010, 3
draw Seq(Z^10) 1001..1009
#> objects.cs:137:1: error: there is no object with a size in 1001..1009
#>     draw Seq(Z^10) 1001..1009
#>     ^~~~~~~~~~~~~~~~~~~~~~~~~
draw Z * B x = 0
#> objects.cs:141:1: error: there is no object of size 0
#>     draw Z * B x = 0
#>     ^~~~~~~~~~~~~~~~
draw B x = 0.3
#> objects.cs:145:1: error: the series diverges there: its radius of convergence is 0.25
#>     draw B x = 0.3
#>     ^~~~~~~~~~~~~~
draw B 5 x = 0.2
#> objects.cs:149:10: error: draw takes a size or a point x, and not both
#>     draw B 5 x = 0.2
#>              ^~~~~~~
#> note: the form is draw C n; see help draw

# Formats.
`(` = Atom; `)` = Atom; `it's "&"` = Atom
D = 1 + `(` * D * `)` * D
list D 6 format = word
#> ()()()
#> ()(())
#> (())()
#> (()())
#> ((()))
list B 3 format = newick
#> (Z,(Z,Z));
#> ((Z,Z),Z);
unrank `it's "&"` * Seq(a) 2 0 format = newick
#> (a)'it''s "&"';
unrank `it's "&"` * Seq(a) 2 0 format = dot
#> digraph {
#>   ordering=out;
#>   n0 [label="it's \"&amp;\""];
#>   n1 [label="a"];
#>   n0 -> n1;
#> }
unrank Point(`it's "&"` + `it's "&"`) 1 1 labelled format = json
#> {"name": "Point", "label": 1, "children": [{"name": "Union", "branch": 2, "children": [{"name": "it's \"&\"", "labels": [1]}]}]}
rank(D, unrank(D, 6, 3))
#> 3
list B 2 format = svg
#> objects.cs:180:10: error: the formats are term, json, word, newick and dot
#>     list B 2 format = svg
#>              ^~~~~~~~~~~~

# Every command that reads an object checks its labels.
size Set(Z[1], Z[1])
#> objects.cs:186:16: error: two atoms here have the label 1
#>     size Set(Z[1], Z[1])
#>                    ^~~~
parameter Set(Z) Set(Z[1], Z[3]) Z labelled
#> objects.cs:190:28: error: the labels here must be those from 1 to 2
#>     parameter Set(Z) Set(Z[1], Z[3]) Z labelled
#>                                ^~~~
show Subst(Z, Z * Z) Subst([Z[1], Z[2]], Prod(Z[11], Z[2])) labelled
#> objects.cs:194:47: error: the labels here must be those from 1 to 2
#>     show Subst(Z, Z * Z) Subst([Z[1], Z[2]], Prod(Z[11], Z[2])) labelled
#>                                                   ^~~~~

# However an atom's rule is written, a written object knows its size.
one = Atom(); same = 1 * Atom(2); none = Z^0
size Prod(one, same, none)
#> 3

# A factor whose names go round has no objects.
Round = Round; Beside = Z + Z * Round
draw Beside 1
#> objects.cs:205:1: warning: Round has no objects
#>     Round = Round; Beside = Z + Z * Round
#>     ^~~~~~~~~~~~~
#> note: a recursion needs a branch that ends it, as Z does in B = Z + B * B
#> Z
list Beside 1..3
#> objects.cs:205:1: warning: Round has no objects
#>     Round = Round; Beside = Z + Z * Round
#>     ^~~~~~~~~~~~~
#> note: a recursion needs a branch that ends it, as Z does in B = Z + B * B
#> Z

# An error names the range that was asked for.
draw Z 5..9
#> objects.cs:220:1: error: there is no object with a size in 5..9
#>     draw Z 5..9
#>     ^~~~~~~~~~~
