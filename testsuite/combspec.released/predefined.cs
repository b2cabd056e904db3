# The predefined structures, whose order is that of allstructs and of an iterator.
for S in [Combination(3), Subset({c, a, b}), Combination([a, b, a, c]), Permutation(3),
          Permutation({b, a, c}), Permutation([a, b, a]), Partition(6), Composition(4)] do
    count(S), count(S, size = 2), count(S, size = allsizes)
    allstructs(S); allstructs(S, size = 2); allstructs(S, size = allsizes)
    nops(draw(S, size = 2))
end
for S in [Combination(40), Combination([a $ 9, b $ 9, c $ 9, d, e]), Permutation(30),
          Permutation([a $ 9, b $ 9, c $ 9, d, e]), Partition(60), Composition(60)] do
    count(S), count(S, size = 7)
    let it = iterstructs(S, size = 7)
    for i in 1..50 do nextstruct(it) end:
    nextstruct(it), finished(it)
end
