# Newton's iteration against the recursive method.

B = 1 + Z * B * B

# The recursive method finds one count at a time, with about n products each.
explain count B 5
#> The standard form gives a recurrence for each of its lines, for n > 0:
#>   Z(n) = 1 if n = 1, else 0
#>   B2(n) = B1(n-1)    # Z * B * B
#>   B(n) = B2(n)    # 1 + Z * B * B
#>   B1(n) = Σ[k] B(k)*B(n-k)
#>
#> The table fills row by row, from left to right. An entry needs only those before
#> it:
#>   n  Z  B2   B   B1
#>   0  0   0   1    1
#>   1  1   1   1    2
#>   2  0   2   2    5
#>   3  0   5   5   14
#>   4  0  14  14   42
#>   5  0  42  42  132
#>
#> The last row, worked out:
#>   B2(5) = 42
#>   B(5) = 42
#>   B1(5) = 1*42 + 1*14 + 2*5 + 5*2 + 14*1 + 42*1 = 132
#>
#> So the count of B at size 5 is 42.

# Newton's iteration doubles the number of right terms at each step.
explain gf B 10 method = newton
#> Newton's iteration solves Y = H(z, Y). From the objects of size 0, each step
#> adds (H(Y) - Y) / (1 - H'(Y)). The coefficients in brackets are right, and their
#> number about doubles. When it counts, the program computes only those.
#>
#> B = 1 + Z * B * B
#>         1   z   z^2   z^3   z^4   z^5   z^6   z^7    z^8    z^9   right
#>   B_0  [1]  0     0     0     0     0     0     0      0      0       1
#>   B_1  [1   1     2]    4     8    16    32    64    128    256       3
#>   B_2  [1   1     2     5    14    42   132]  428   1416   4744       7
#>   B_3  [1   1     2     5    14    42   132   429   1430   4862]    all
#>
#> So the coefficients of B are 1, 1, 2, 5, 14, 42, 132, 429, 1430, 4862.

# The same iteration on numbers doubles the right digits.
explain oracle B 0.23
#> At z = 0.23 the rules are equations Y = H(Y) between numbers. From the number of
#> objects of size 0, Newton's iteration adds (H(Y) - Y) / (1 - H'(Y)) at each
#> step.
#>
#>   step                 B  right digits
#>      0  1                            0
#>      1  1.42592592592593             1
#>      2  1.54719331818363             2
#>      3  1.55892566027488             4
#>      4  1.55903757139266             8
#>      5  1.55903758157692           all
#>
#> So the value of B is 1.55903758157692.

# Both give the same counts. Put time before each of these lines to compare
# them.
T = Z * Set(T)
count(T, 1500, method = recursive) mod 10^20
#> 14002769877833110012
count(T, 1500, method = newton) mod 10^20
#> 14002769877833110012
