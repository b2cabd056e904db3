# Parameters: what a typical object looks like. Any rule's name is one.

leaf = Z
T = leaf + Z * Seq(T, card >= 1)
dist T 1..6 leaf
#> 0, 1
#> 0, 1
#> 0, 1, 1
#> 0, 1, 3, 1
#> 0, 1, 6, 6, 1
#> 0, 1, 10, 20, 10, 1
mean T 1000 leaf
#> 500

# About half of the nodes are leaves, and their number is nearly Gaussian.
limitlaw T leaf
#> Gaussian, mean ~ 0.5*n, variance ~ 0.125*n
plot dist T 30 leaf
#> probability
#> 0.25 ┤
#>      │
#>      │                            ·····
#>  0.2 ┤                           ·███  ·
#>      │                        ▇·· ███ ▇▇··
#>      │                        ·██ ███ ███ ·
#> 0.15 ┤                       ·███ ███ ███  ·
#>      │                    ▂▂· ███ ███ ███ ▂▂·
#>      │                    █·█ ███ ███ ███ ███·
#>  0.1 ┤                    ·██ ███ ███ ███ ███ ·
#>      │                   ·███ ███ ███ ███ ███  ·
#>      │                ▆·· ███ ███ ███ ███ ███ ▆▆·
#> 0.05 ┤                ·██ ███ ███ ███ ███ ███ ███··
#>      │            ▃···███ ███ ███ ███ ███ ███ ███ ▃···
#>      │·············██ ███ ███ ███ ███ ███ ███ ███ ███ ·············
#>    0 ┴──┬───────┬───────┬───────┬───────┬───────┬───────┬───────┬───
#>         8      10      12      14      16      18      20      22
#>                                  leaf
#>      █ objects of size 30
#>      · Gaussian limit law, at this mean and variance
plot dist T 60 leaf "leaves.svg"

# A permutation has only about log n cycles, and about one fixed point.
fixed = Cyc(Z, card = 1)
cycle = fixed + Cyc(Z, card >= 2)
limitlaw Set(cycle) cycle labelled
#> Gaussian, mean ~ 1*log(n), variance ~ 1*log(n)
limitlaw Set(cycle) fixed labelled terms = 3 digits = 5
#> discrete, mean -> 1, variance -> 1
#> P(fixed = 0) -> 0.36788
#> P(fixed = 1) -> 0.36788
#> P(fixed = 2) -> 0.18394

# Objects that are not typical can be asked for.
seed 1
show draw T 14 leaf = 11
#>           ●
#>      ╭────┼────╮
#>      ●    ●    ●
#> ╭─┬─┬┴┬─┬─╮ ╭─┬┴┬─╮
#> ● ● ● ● ● ● ● ● ● ●

# The path length adds up the sizes of all the subtrees. It grows as n^(3/2).
seq(mean(T, 10^k, total(T), digits = 5), k = 1..3)
#> 31.958, 932.90, 28514
