# From rules to recurrences: the valuation and the standard form.

Tree = Z * Forest
Forest = Set(Tree)
show Tree
#> ╭─ recursive ───────╮
#> │ Tree   ──→ Forest │
#> │ Forest ──→ Tree   │
#> ╰───────────────────╯

# Counting starts from the smallest objects. Their sizes are a fixed point.
explain val Tree
#> The valuations are a fixed point. All start at ∞: no object is known. A union
#> offers the least size of its branches, and a product the sum of its factors'. No
#> object is smaller than its parts, so in each round the least offer is final.
#>
#>   round  Forest  Tree  size  settles
#>       0       ∞     ∞
#>       1       0     ∞     0  Set(Tree), then Forest
#>       2       0     ∞     1  Z
#>       3       0     1     1  Z * Forest, then Tree
#>
#> No offer is left. The valuation of Tree is 1.

# Every construction is then rewritten with sums, products and two operators.
explain std Tree
#> Each rule is rewritten until only sums and products of two are left. A part that
#> is not simple gets a name, and is rewritten in turn. ΘA points at an atom: it is
#> z A'(z). ΔA repeats an object k times: it is A(z) + A(z^2) + ...
#>
#> 1. Tree = Z * Forest
#>    A product takes two factors at a time:
#>      Tree = Z * Forest
#>
#> 2. Forest = Set(Tree)
#>    Pointing at a multiset singles out k equal elements, for any k, and leaves a
#>        multiset:
#>      ΘForest = Forest * ΔΘTree

# Each line is a recurrence, and a table of them gives the counts.
explain count Tree 5
#> The standard form gives a recurrence for each of its lines, for n > 0:
#>   Z(n) = 1 if n = 1, else 0
#>   Tree(n) = Forest(n-1)    # Z * Forest
#>   ΘTree(n) = n*Tree(n)
#>   Tree1(n) = Σ[k divides n] ΘTree(n/k)
#>   ΘForest(n) = Σ[k] Forest(k)*Tree1(n-k)
#>   Forest(n) = ΘForest(n)/n    # Set(Tree)
#>
#> The table fills row by row, from left to right. An entry needs only those before
#> it:
#>   n  Z  Tree  ΘTree  Tree1  ΘForest  Forest
#>   0  0     0      0      0        0       1
#>   1  1     1      1      1        1       1
#>   2  0     1      2      3        4       2
#>   3  0     2      6      7       12       4
#>   4  0     4     16     19       36       9
#>   5  0     9     45     46      100      20
#>
#> The last row, worked out:
#>   Tree(5) = 9
#>   ΘTree(5) = 5*9 = 45
#>   Tree1(5) = 45 + 1 = 46
#>   ΘForest(5) = 1*46 + 1*19 + 2*7 + 4*3 + 9*1 = 100
#>   Forest(5) = 100/5 = 20
#>
#> So the count of Tree at size 5 is 9.

# It works only if each size has finitely many objects, which check tests.
check Tree
#> well founded
#> kind: Polya
#> valuation: 1
#> period: 1
#> components: {Forest, Tree} recursive
