# The views, and what show, plot and explain refuse.
load "classics"
show Prod(Z[1], Set(Prod(Z[2], Epsilon), Prod(Z[3], Set(Prod(Z[4], Epsilon)))))
#>  1
#> ╭┴╮
#> 2 3
#>   │
#>   4
show Set(Cycle(Z[1], Z[5], Z[3], Z[6]), Cycle(Z[2], Z[4]))
#> ╭→1──→5─╮  ╭───────╮
#> │       │  ╰→2──→4─╯
#> ╰─6←──3←╯
show Set(Sequence(Z), Sequence(Z, Z, Z))
#> ● ● ●
#> ●
show Set(Sequence(Z), Sequence(Z, Z, Z)) as = tree
#>   ○
#> ╭─┴─╮
#> ○   ○
#> │ ╭─┼─╮
#> ● ● ● ●
show Necklace Cycle(white, black)
#> ╭───────────────╮
#> ╰→black──→white─╯
a = Atom; b = Atom
D = 1 + a * D * b * D
show D 4
#> #0       #1
#>           ╱╲
#> ╱╲╱╲     ╱  ╲
show D 4 as = word
#> #0       #1
#> abab     aabb
show Seq(a + b) 3 a = 2
#> #0      #1      #2
#> baa     aba     aab
show unrank PlaneTree 4 1 as = path
#>    ╱╲
#> ╱╲╱  ╲
show [unrank(BinaryTree, 1, 0), unrank(BinaryTree, 0, 0)]
#> #0      #1
#>  ●      ·
#> ╭┴╮
#> · ·
show Set(Cyc(D * a))
#>   Set(Cyc(D * a)) ──→ D, a
#> ╭─ recursive ─────────────────╮
#> │ D               ──→ a, D, b │
#> ╰─────────────────────────────╯
#>   b
#>   a
plot [[0, 1], [2, 4], [3, 2]] as = bars
#> y
#> 4 ┤                                  ████████████████
#>   │                                  ████████████████
#>   │                                  ████████████████
#>   │                                  ████████████████
#> 3 ┤                                  ████████████████
#>   │                                  ████████████████
#>   │                                  ████████████████
#>   │                                  ████████████████
#> 2 ┤                                  ████████████████ ████████████████
#>   │                                  ████████████████ ████████████████
#>   │                                  ████████████████ ████████████████
#>   │                                  ████████████████ ████████████████
#> 1 ┤████████████████                  ████████████████ ████████████████
#>   │████████████████                  ████████████████ ████████████████
#>   │████████████████                  ████████████████ ████████████████
#>   │████████████████                  ████████████████ ████████████████
#> 0 ┴────────┬────────────────┬────────────────┬────────────────┬──────────
#>            0                1                2                3
#>                                     x
show D 30
#> pictures.cs:73:8: error: there are more than 1000 objects, too many for a gallery
#>     show D 30
#>            ^~
#> note: show draw C n shows a random one
show D 3
#> pictures.cs:78:8: error: there is no object of that size
#>     show D 3
#>            ^
show D 4 "tree.png"
#> pictures.cs:82:10: error: a picture's file ends in .svg, .tex or .tikz, .dot or .gv, or .txt
#>     show D 4 "tree.png"
#>              ^~~~~~~~~~
show D 4 as = circle
#> pictures.cs:86:10: error: the choices are auto, tree, forest, ring, ferrers, word and path
#>     show D 4 as = circle
#>              ^~~~~~~~~~~
show 5
#> pictures.cs:90:6: error: expected an object, such as Prod(Z, Z), not 5
#>     show 5
#>          ^
plot []
#> pictures.cs:94:1: error: there is nothing to plot
#>     plot []
#>     ^~~~~~~
plot [1, x]
#> pictures.cs:98:6: error: plot takes numbers, or pairs [x, y] of them, not the name x
#>     plot [1, x]
#>          ^~~~~~
#> note: x has no value; let x = ... gives it one
plot count D
#> pictures.cs:103:1: error: plot count needs a size
#>     plot count D
#>     ^~~~~~~~~~~~
#> note: the form is plot count C a..b; see help plot count
plot gf Point(Seq(Z * Z)) (-1)
#> pictures.cs:108:1: error: the last point must lie between 10^-30 and 10^30
#>     plot gf Point(Seq(Z * Z)) (-1)
#>     ^~~~~~~~~~~~~~~~~~~~~~~~~~~~~~
explain dist D 4 a
#> pictures.cs:112:9: error: explain needs a command, as in explain count T 5
#>     explain dist D 4 a
#>             ^~~~~~~~~~
#> note: it takes val, std, count, gf, oracle, draw and asympt
explain count D 500
#> pictures.cs:117:1: error: an explanation goes up to size 100
#>     explain count D 500
#>     ^~~~~~~~~~~~~~~~~~~
explain count D 5 method = relaxed
#> pictures.cs:121:19: error: only the methods recursive and newton are explained
#>     explain count D 5 method = relaxed
#>                       ^~~~~~~~~~~~~~~~
explain oracle D 0.6
#> pictures.cs:125:1: error: the series diverges there: its radius of convergence is 0.5
#>     explain oracle D 0.6
#>     ^~~~~~~~~~~~~~~~~~~~
restore("series", 0, true, [x], ["a"])
#> pictures.cs:129:1: error: this is not a value as save writes it
#>     restore("series", 0, true, [x], ["a"])
#>     ^~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~

# Series and parallel are told apart.
show SeriesParallel 2 title = "Two edges"
plot mean D 2..2 a title = "One point"
#> Two edges
#>
#> #0         #1
#> Series     Parallel
#>   ╭┴╮         ╭┴╮
#>   ● ●         ● ●
#> One point
#>
#> mean of a
#>  1.1 ┤
#>      │
#>      │
#>      │
#> 1.05 ┤
#>      │
#>      │
#>      │
#>    1 ┤                                  ●
#>      │
#>      │
#>      │
#> 0.95 ┤
#>      │
#>      │
#>      │
#>  0.9 ┤
#>      ╰┬─────────────────────────────────┬─────────────────────────────────┬─
#>       1                                 2                                 3
#>                                     size n

# A size with no object has no point, and a chart says which model combspec did not find.
Pairs = Z^2 + Pairs * Pairs
plot mean Pairs 1..7 Pairs
plot [undefined, 1, undefined, 3]
piece = Z * Seq(Z)
plot dist Set(piece) 3 piece
#> mean of Pairs
#> 5 ┤                                                                       ●
#>   │
#>   │
#> 4 ┤
#>   │
#>   │
#> 3 ┤                                   ●
#>   │
#>   │
#> 2 ┤
#>   │
#>   │
#> 1 ┤●
#>   │
#>   │
#> 0 ┤
#>   ╰┬────────────────┬─────────────────┬─────────────────┬─────────────────┬─
#>    2                3                 4                 5                 6
#>                                   size n
#> value
#> 3 ┤                                                                       ●
#>   │
#>   │
#>   │
#>   │
#> 2 ┤
#>   │
#>   │
#>   │
#>   │
#> 1 ┤●
#>   │
#>   │
#>   │
#>   │
#> 0 ┤
#>   ╰┬──────────────────────────────────┬───────────────────────────────────┬─
#>    2                                  3                                   4
#>                            position in the list
#> probability
#> 0.4 ┤
#>     │
#>     │▃▃▃▃▃▃▃▃▃▃▃▃▃▃▃▃▃▃▃▃▃▃ ▃▃▃▃▃▃▃▃▃▃▃▃▃▃▃▃▃▃▃▃▃▃ ▃▃▃▃▃▃▃▃▃▃▃▃▃▃▃▃▃▃▃▃▃▃
#>     │██████████████████████ ██████████████████████ ██████████████████████
#> 0.3 ┤██████████████████████ ██████████████████████ ██████████████████████
#>     │██████████████████████ ██████████████████████ ██████████████████████
#>     │██████████████████████ ██████████████████████ ██████████████████████
#>     │██████████████████████ ██████████████████████ ██████████████████████
#> 0.2 ┤██████████████████████ ██████████████████████ ██████████████████████
#>     │██████████████████████ ██████████████████████ ██████████████████████
#>     │██████████████████████ ██████████████████████ ██████████████████████
#>     │██████████████████████ ██████████████████████ ██████████████████████
#> 0.1 ┤██████████████████████ ██████████████████████ ██████████████████████
#>     │██████████████████████ ██████████████████████ ██████████████████████
#>     │██████████████████████ ██████████████████████ ██████████████████████
#>     │██████████████████████ ██████████████████████ ██████████████████████
#>   0 ┴───────────┬──────────────────────┬──────────────────────┬─────────────
#>                 1                      2                      3
#>                                     piece
#>     █ objects of size 3
#>       (combspec found no limit law)
