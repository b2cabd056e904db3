# The symbolic method: describe the objects, and the generating function
# follows. Run it as a lecture with: combspec --step 01-symbolic-method.cs

# A word is a sequence of letters. A union adds series, and Seq(A) is 1/(1 - A).
a = Atom
b = Atom
Word = Seq(a + b)
gfsolve Word
#> Word(z) = 1/(1 - 2*z)

# To forbid aa, let a b follow each a but the last.
Sparse = Seq(b + a * b) * (1 + a)
show Sparse 4
#> #0       #1       #2       #3       #4       #5       #6       #7
#> bbba     baba     abba     bbbb     bbab     babb     abbb     abab
count Sparse 0..10
#> 1, 2, 3, 5, 8, 13, 21, 34, 55, 89, 144

# A binary tree is empty, or a node and two trees. The rule is its own equation.
Tree = 1 + Z * Tree * Tree
show Tree 3
#> #0        #1       #2          #3       #4
#>  ●         ●          ●          ●         ●
#> ╭┴╮       ╭┴╮       ╭─┴─╮       ╭┴╮       ╭┴╮
#> · ●       · ●       ●   ●       ● ·       ● ·
#>  ╭┴╮       ╭┴╮     ╭┴╮ ╭┴╮     ╭┴╮       ╭┴╮
#>  · ●       ● ·     · · · ·     · ●       ● ·
#>   ╭┴╮     ╭┴╮                   ╭┴╮     ╭┴╮
#>   · ·     · ·                   · ·     · ·
gf Tree
#> Tree(z) = 1 + z*Tree(z)^2
gfsolve Tree
#> Tree(z) = (1 - sqrt(1 - 4*z))/(2*z)

# A Dyck path is cut at its first return to the ground: the same equation, in
# z^2.
up = Atom
down = Atom
Path = 1 + up * Path * down * Path
show Path 6
#> #0         #1         #2         #3         #4
#>                                               ╱╲
#>               ╱╲       ╱╲         ╱╲╱╲       ╱  ╲
#> ╱╲╱╲╱╲     ╱╲╱  ╲     ╱  ╲╱╲     ╱    ╲     ╱    ╲
count Tree 0..7
#> 1, 1, 2, 5, 14, 42, 132, 429
seq(count(Path, 2 * n), n = 0..7)
#> 1, 1, 2, 5, 14, 42, 132, 429
