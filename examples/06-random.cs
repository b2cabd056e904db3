# Random generation: the recursive method, and Boltzmann's.
seed 2

# The counts say how likely each choice must be.
B = 1 + Z * B * B
explain draw B 4
#> Each choice is made in proportion to the number of objects that it leaves. These
#> were made, with their probabilities:
#>   1/7  B * B of size 3: split the size as 1 + 2
#>   1/2  B * B of size 1: split the size as 1 + 0
#>
#> The object is Prod(Z, Prod(Z, Epsilon, Epsilon), Prod(Z, Prod(Z, Epsilon,
#> Epsilon), Epsilon)).
#>
#> The product of the probabilities is 1/14, as it is for each of the 14 objects.
show draw B 7
#>    ●
#>  ╭─┴──╮
#>  ●    ●
#> ╭┴╮ ╭─┴─╮
#> · · ●   ●
#>    ╭┴╮ ╭┴╮
#>    · · · ●
#>         ╭┴╮
#>         ● ·
#>        ╭┴╮
#>        · ·

# Is it uniform? Draw 7000 trees of size 4, and see which of the 14 came up.
plot [seq(rank(B, draw(B, 4)), i = 1..7000)] as = histogram
#> how often
#> 600 ┤
#>     │                                            ▂▂▂ ▁▁▁
#>     │▁▁▁ ▂▂▂ ▆▆▆     ▅▅▅ ▅▅▅ ▇▇▇ ▅▅▅         ███ ███ ███ ▇▇▇
#>     │███ ███ ███ ▇▇▇ ███ ███ ███ ███ ▂▂▂ ▇▇▇ ███ ███ ███ ███
#>     │███ ███ ███ ███ ███ ███ ███ ███ ███ ███ ███ ███ ███ ███
#> 400 ┤███ ███ ███ ███ ███ ███ ███ ███ ███ ███ ███ ███ ███ ███
#>     │███ ███ ███ ███ ███ ███ ███ ███ ███ ███ ███ ███ ███ ███
#>     │███ ███ ███ ███ ███ ███ ███ ███ ███ ███ ███ ███ ███ ███
#>     │███ ███ ███ ███ ███ ███ ███ ███ ███ ███ ███ ███ ███ ███
#>     │███ ███ ███ ███ ███ ███ ███ ███ ███ ███ ███ ███ ███ ███
#> 200 ┤███ ███ ███ ███ ███ ███ ███ ███ ███ ███ ███ ███ ███ ███
#>     │███ ███ ███ ███ ███ ███ ███ ███ ███ ███ ███ ███ ███ ███
#>     │███ ███ ███ ███ ███ ███ ███ ███ ███ ███ ███ ███ ███ ███
#>     │███ ███ ███ ███ ███ ███ ███ ███ ███ ███ ███ ███ ███ ███
#>     │███ ███ ███ ███ ███ ███ ███ ███ ███ ███ ███ ███ ███ ███
#>   0 ┴──┬───────┬───────┬───────┬───────┬───────┬───────┬───────
#>        0       2       4       6       8      10      12
#>                               value

# Boltzmann's method lets the size vary, and needs only the series' value at a
# point.
tune B 1000 digits = 8
#> 0.24999994
let big = draw B 90000..110000
if abs(size(big) - 100000) <= 10000 then "about 100,000 nodes" end
#> about 100,000 nodes

# A random mapping is a few cycles, with trees that hang from them.
Tree = Z * Set(Tree)
Mapping = Set(Cyc(Tree))
labelled
show draw Mapping 12
#> ╭───────────╮  ╭─────────╮  ╭───╮
#> ╰→1──→3──→7─╯  ╰→2──→12──╯  ╰→5─╯
#>           │      │    │      ╭┴╮
#>           8     11    9      4 6
#>                                │
#>                               10
seed 28
show draw Mapping 40 "mapping.svg"
