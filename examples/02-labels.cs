# Labelled against unlabelled: one rule, two questions.

# Without labels, a set of cycles is known by their lengths: it is a partition.
Cycles = Set(Cyc(Z))
show Cycles 3
#> #0                      #1                   #2
#> ╭───╮  ╭───╮  ╭───╮     ╭───╮  ╭───────╮     ╭───────────╮
#> ╰→●─╯  ╰→●─╯  ╰→●─╯     ╰→●─╯  ╰→●──→●─╯     ╰→●──→●──→●─╯
count Cycles 1..8
#> 1, 2, 3, 5, 7, 11, 15, 22

# With labels it is a permutation.
labelled
show Cycles 3
#> #0                      #1                   #2
#> ╭───╮  ╭───╮  ╭───╮     ╭───╮  ╭───────╮     ╭───────╮  ╭───╮
#> ╰→1─╯  ╰→2─╯  ╰→3─╯     ╰→1─╯  ╰→2──→3─╯     ╰→1──→2─╯  ╰→3─╯
#>
#> #3                   #4                #5
#> ╭───────╮  ╭───╮     ╭───────────╮     ╭───────────╮
#> ╰→1──→3─╯  ╰→2─╯     ╰→1──→2──→3─╯     ╰→1──→3──→2─╯
count Cycles 1..8
#> 1, 2, 6, 24, 120, 720, 5040, 40320

# Labelled series are exponential. Set is exp, and Cyc a logarithm, so they
# cancel.
gf Cycles
#> Cycles(z) = exp(ln(1/(1 - z)))
gf Cycles 5
#> 1 + z + z^2 + z^3 + z^4 + O(z^5)

# A plane tree has no symmetry, so each one takes its labels in n! ways.
Plane = Z * Seq(Plane)
seq(count(Plane, n) / count(Plane, n, unlabelled), n = 1..6)
#> 1, 2, 6, 24, 120, 720

# A tree whose children have no order has symmetries, and so fewer ways.
Tree = Z * Set(Tree)
count Tree 1..6
#> 1, 2, 9, 64, 625, 7776
count Tree 1..6 unlabelled
#> 1, 1, 2, 4, 9, 20
evalf(count(Tree, 6) / count(Tree, 6, unlabelled), 4)
#> 388.8
