# Terms become objects, and objects terms, whatever their atoms are called.
a = Atom; b = Atom(2); `(` = Atom; x[1] = Atom(3); x["s t", -2] = Atom(2); a[1] = Atom(5)
B = Z + B * B
size Prod(a, b, `(`, x[1], x["s t", -2], a[1], Atom, Atom(), Atom(0), Atom(4))
#> 20
size "Prod(a, b, `(`, x[1], x[\"s t\",-2], a[1], Atom, Atom(0), Atom(4))"
#> 19

# Once an object is labelled, a[1] is the atom a with the label 1.
size(Prod(a[2], a[1], Atom(2)[3, 4], x[1][5, 6, 7])), size("Prod(a[2], a[1], Atom(2)[3, 4], x[1][5, 6, 7])")
#> 7, 7

# A substitution and its inverse take an object through terms, and back to its rank.
C = Point(Subst(2 * x[1] + `(` + x["s t", -2] + Atom(2), B))
rank(C, subs(Y = Z, subs(Z = Y, unrank(C, 6, 1234, labelled))), labelled)
#> 1234

# An object knows the atoms of its own class, and another class gives them its sizes.
let w = unrank([W, {W = Seq(p + q), p = Atom, q = Atom(2)}], 4, 3)
w, size(Prod(w, Z)), rank([W, {W = Seq(p + q), p = Atom, q = Atom}], w)
#> Sequence(q, p, p), 5, 4
if w = Sequence(q, p, p) then "equal" end
#> equal

# A part that is not written in the command is found by a note.
let t = Prod(Z, Prod(Z, Z, Z))
rank B Prod(Z, t)
#> written.cs:27:8: error: this is not an object of B * B: it has another number of parts
#>     rank B Prod(Z, t)
#>            ^~~~~~~~~~
#> note: in the object, take part 2, then its part 2
size Prod(Z, Z + Z)
#> written.cs:32:14: error: Z + Z is not an atom here
#>     size Prod(Z, Z + Z)
#>                  ^~~~~
