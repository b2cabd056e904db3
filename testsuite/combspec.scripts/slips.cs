# Statements that are valid, but probably not what was meant. Each keeps its result, and warns.

T = Z ⋆ SET(T)
count T 1..4
#> slips.cs:3:5: warning: this is a labelled product, but the class is taken as unlabelled
#>     T = Z ⋆ SET(T)
#>         ^~~~~~~~~~
#> note: add the word labelled to the command, or write * for the plain product
#> 1, 1, 2, 4
count T 1..4 labelled
#> 1, 2, 9, 64
count T 1..4 unlabelled
#> 1, 1, 2, 4

U = Z * Set(U)
count U 1:10
#> slips.cs:16:10: warning: this colon ends the statement, and hides its result
#>     count U 1:10
#>              ^
#> note: a range is written with two dots, as in 1..10
#> 10
let n = 3
count U 1:n
#> slips.cs:23:10: warning: this colon ends the statement, and hides its result
#>     count U 1:n
#>              ^
#> note: a range is written with two dots, as in 1..10
#> 3
count(U, 1:10)
#> slips.cs:29:11: error: expected ',' or ')', not ':'
#>     count(U, 1:10)
#>               ^
#> note: a range is written with two dots, as in 1..10
a:=1:b:=2:count U 4:count U 5
#> 9

G = Z + G * G
G := Z * Set(G):
#> slips.cs:38:1: warning: this gives G a value, and its rule stays as it was
#>     G := Z * Set(G):
#>     ^~~~~~~~~~~~~~~
#> note: within classes, G still means that rule; to replace it, write G = ...
count G 1..4
#> 1, 1, 2, 4
forget G

Y1 = Z + Y2; Y2 = Z * Y2
count Y1 0..2
#> slips.cs:47:14: warning: Y2 has no objects
#>     Y1 = Z + Y2; Y2 = Z * Y2
#>                  ^~~~~~~~~~~
#> note: a recursion needs a branch that ends it, as Z does in B = Z + B * B
#> 0, 1, 0
Y2 = 0
count Y1 0..2
#> 0, 1, 0

# One letter is no near miss for another.
B = E + Z * B * B
count B 3
#> slips.cs:59:5: error: E is not defined
#>     B = E + Z * B * B
#>         ^
#> note: did you mean Epsilon? It is the object of size 0
count Seq(V) 3
#> slips.cs:65:11: error: V is not defined
#>     count Seq(V) 3
#>               ^
#> note: give it a rule; for an atom, write V = Atom
count Seq(t) 3
#> slips.cs:70:11: error: t is not defined
#>     count Seq(t) 3
#>               ^
#> note: did you mean T? For an atom, write t = Atom

# A real is no number of copies.
S = evalf(2) * Z
count S 1
#> slips.cs:77:5: error: a number of copies must be an integer from 0 up, not a real number
#>     S = evalf(2) * Z
#>         ^~~~~~~~~~~~
count Z + evalf(2) 1
#> slips.cs:82:7: error: a number of copies must be an integer from 0 up, not a real number
#>     count Z + evalf(2) 1
#>           ^~~~~~~~~~~~
count Set(evalf(2)) 1
#> slips.cs:86:7: error: a number of copies must be an integer from 0 up, not a real number
#>     count Set(evalf(2)) 1
#>           ^~~~~~~~~~~~~
