# Test data from a grammar: every small case, and large ones without bias.

# The atoms are the tokens, so the size of an expression is its length.
x = Atom; y = Atom; `+` = Atom; `*` = Atom; `(` = Atom; `)` = Atom
Sum = Term * Seq(`+` * Term)
Term = Factor * Seq(`*` * Factor)
Factor = x + y + `(` * Sum * `)`
show Sum
#> ╭─ recursive ────────────────────╮
#> │ Sum    ──→ Term, `+`           │
#> │ Term   ──→ Factor, `*`         │
#> │ Factor ──→ x, y, `(`, Sum, `)` │
#> ╰────────────────────────────────╯
#>   `+`
#>   `*`
#>   `)`
#>   `(`
#>   y
#>   x

# A test can try all the short ones.
count Sum 1..9
#> 2, 0, 10, 0, 58, 0, 370, 0, 2514
list Sum 3 format = word
#> x+x
#> x+y
#> y+x
#> y+y
#> x*x
#> x*y
#> y*x
#> y*y
#> (x)
#> (y)

# Long ones are drawn uniformly. With output = "file", they go there.
seed 1
draw Sum 41 number = 3 format = word
#> (y+x)+(x*x*(x*(y+x*x))+(x*y))+((y*y)*x)+y
#> y*((x)*(y*x+y+x+(y*(x*x))+x)*y)*y+(x)+y*y
#> y*y*(x)+x+((y)+x+((y+((x)+(((y))*x)))*y))

# A condition steers the test towards rare cases, such as deep brackets.
draw Sum 41 `(` = 17 format = word
#> ((y)+(((((((y)))*(((((y))))+(((x)))))))))

# A rank names a case for good, and fits in a bug report.
let case = draw Sum 21
let r = rank Sum case
r
#> 369949458
unrank Sum 21 r format = word
#> (x+x+x)*(x*x*x*(y))*x
