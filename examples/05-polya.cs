# Counting up to symmetry: Polya's theory, from necklaces to chemistry.

# A rotation of order k repeats a pattern k times. That is the series at z^k.
black = Atom
white = Atom
Necklace = Cyc(black + white)
gf Necklace
#> Necklace(z) = Sum(numtheory[phi](k)/k*ln(1/(1 - (black(z^k) + white(z^k)))), k = 1..infinity)
#> black(z) = z
#> white(z) = z
count Necklace 1..8
#> 2, 3, 4, 6, 8, 14, 20, 36

# With three beads of each colour, two necklaces are mirror images: one
# bracelet.
count Necklace 6 black = 3
#> 4
count UCyc(black + white) 6 black = 3
#> 3

# An alkyl group is a hydrogen, or a carbon with three groups in no order.
C = Atom
H = Epsilon
Alkyl = H + C * Set(Alkyl, card = 3)
gf Alkyl
#> Alkyl(z) = H(z) + C(z)*(Alkyl(z)^3/6 + Alkyl(z)*Alkyl(z^2)/2 + Alkyl(z^3)/3)
#> H(z) = 1
#> C(z) = z

# Put OH on the root, and these are the four alcohols with four carbons.
show Alkyl 4
#> #0                    #1                #2              #3
#>         C                 C               C               C
#>   ╭─────┼─────╮       ╭─┬─┴───╮         ╭─┼─╮           ╭─┼─╮
#>   C     C     C       H C     C         H H C           H H C
#> ╭─┼─╮ ╭─┼─╮ ╭─┼─╮     ╭─┼─╮ ╭─┼─╮       ╭─┬─┴───╮         ╭─┼─╮
#> H H H H H H H H H     H H H H H C       H C     C         H H C
#>                               ╭─┼─╮     ╭─┼─╮ ╭─┼─╮         ╭─┼─╮
#>                               H H H     H H H H H H         H H C
#>                                                               ╭─┼─╮
#>                                                               H H H
count Alkyl 1..12
#> 1, 1, 2, 4, 8, 17, 39, 89, 211, 507, 1238, 3057

# In space, the three groups can only turn. That counts stereoisomers.
Stereo = H + C * Cyc(Stereo, card = 3)
count Stereo 1..12
#> 1, 1, 2, 5, 11, 28, 74, 199, 551, 1553, 4436, 12832
asympt Alkyl digits = 6
#> 0.517876 * 2.81546^n * n^(-3/2)
#> from a square-root singularity at z = 0.355182
