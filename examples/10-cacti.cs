# A research session on cacti: connected graphs in which no edge lies on two
# cycles.
labelled

# A rooted cactus is a vertex with a set of blocks. A block is an edge or a
# polygon, and its other vertices, which can be read from either end, carry
# cacti in turn.
Cactus = Z * Set(Block)
Block = Edge + Polygon
Edge = Cactus
Polygon = USeq(Cactus, card >= 2)
check Cactus
#> well founded
#> kind: exp-log
#> valuation: 1
#> period: 1
#> components: {Block, Cactus, Edge, Polygon} recursive

# Forget the root. The first counts can be checked by hand, or in the OEIS
# (A000314).
seq(count(Cactus, n) / n, n = 1..8)
#> 1, 1, 4, 31, 362, 5676, 111982, 2666392

# The square-root singularity says that large cacti are like trees.
asympt Cactus digits = 8
#> 0.12014981 * 4.1886546^n * n^(-3/2) * n!
#> from a square-root singularity at z = 0.23874014

# How many polygons has a large one, and how many bridges?
limitlaw Cactus Polygon digits = 6
#> Gaussian, mean ~ 0.191488*n, variance ~ 0.0627207*n
limitlaw Cactus Edge digits = 6
#> Gaussian, mean ~ 0.456311*n, variance ~ 0.365607*n
mean Cactus 500 Polygon digits = 6
#> 95.5266

# Is a cactus without bridges rare? Exponentially so.
Bridgeless = Z * Set(USeq(Bridgeless, card >= 2))
evalf(radius(Cactus) / radius(Bridgeless), 6)
#> 0.606991

# With triangles alone, the counts suggest a formula. Test it.
Triangular = Z * Set(Set(Triangular, card = 2))
let guess(k) = (2 * k + 1)^k * (2 * k)! / (2^k * k!)
{seq(count(Triangular, 2 * k + 1) - guess(k), k = 0..50)}
#> {0}

# Without labels, the same rules give another growth.
asympt Cactus unlabelled digits = 8
#> 0.12991978 * 4.5014414^n * n^(-3/2)
#> from a square-root singularity at z = 0.22215107
