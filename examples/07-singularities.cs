# Singularities: where a series stops converging decides how its counts grow.

# The series of unary-binary trees stays finite at its radius, and turns
# upright.
M = Z + Z * M + Z * M * M
plot gf M
#> M(z)                                                       radius 0.333333
#>   1 ┤                                                                    │●
#>     │                                                                    ●
#>     │                                                                    ●
#> 0.8 ┤                                                                   ●│
#>     │                                                                  ● │
#>     │                                                                ●●  │
#> 0.6 ┤                                                              ●●    │
#>     │                                                           ●●●      │
#>     │                                                        ●●●         │
#> 0.4 ┤                                                  ●●●●●●            │
#>     │                                             ●●●●●                  │
#>     │                                     ●●●●●●●●                       │
#> 0.2 ┤                             ●●●●●●●●                               │
#>     │                   ●●●●●●●●●●                                       │
#>     │      ●●●●●●●●●●●●●                                                 │
#>   0 ┤●●●●●●                                                              │
#>     ╰┬─────────┬─────────┬──────────┬─────────┬─────────┬──────────┬─────┴──
#>      0       0.05       0.1       0.15       0.2      0.25        0.3
#>                                       z
explain asympt M
#> 1. The singularity. The series converges up to ρ = 0.333333333333333, where the
#> equation Y = H(z, Y) for M has H'(Y) = 1, and so stops defining Y.
#>
#> 2. Its kind: a square-root singularity at z = 0.333333333333333.
#>    The first term there that is not regular is
#>      -1.73205080756888 * (1 - z/ρ)^(1/2)
#>
#> 3. The transfer. The coefficient of z^n in (1 - z/ρ)^a is about
#>      ρ^(-n) * n^(-a-1) / Γ(-a)
#>    Here a = 1/2, and Γ(-a) = -3.54490770181103.
#>
#> 4. So the counts are about
#>      0.488602511902920 * 3^n * n^(-3/2)
#>
#> A check against the exact counts:
#>      n  count / formula
#>     10           0.9152
#>    100           0.9907
#>   1000           0.9991

# A sequence meets a pole when its element reaches 1.
Surjection = Seq(Set(Z, card >= 1))
asympt Surjection labelled digits = 8
#> 0.72134752 * 1.4426950^n * n!
#> from a simple pole at z = 0.69314718

# Partitions grow more slowly than any exponential, and need a saddle point.
Partition = Set(Seq(Z, card >= 1))
asympt Partition digits = 8
#> 0.14433757 * exp(2.5650997*n^(1/2)) * n^(-1)
#> from a saddle point near the singularity at z = 1
plot count Partition 1..30
#> objects (log scale)
#> 10^4 ┤
#>      │                                                                ·●··●
#>      │                                                         ·●·●··●
#>      │                                                   ··●··●
#> 1000 ┤                                             ·●··●·●
#>      │                                       ···●·●
#>      │                                   ··●·●
#>      │                              ●·●··●
#>  100 ┤                        ·●··●·
#>      │                    ···●
#>      │                ··●· ●
#>      │            ··●·●
#>   10 ┤         ··●
#>      │     ··●·●
#>      │  ··●
#>      │··●
#>    1 ┤●
#>      ╰─────────┬───────────┬──────────┬───────────┬───────────┬───────────┬─
#>                5          10         15          20          25          30
#>                                     size n
#>      ● counts
#>      · asymptotic formula

# More terms give more digits.
seq(evalf(asympt(M, 100, terms = k) / count(M, 100), 8), k = 1..4)
#> 1.0093642, 0.99990143, 1.0000010, 0.99999999
