# Ranks and printed objects, for every construction in both labellings.
#
# For each class this prints the count and one object at a small size, and a checksum of every object
# up to that size in the order of their ranks. Then it prints the count at a large size, and a
# checksum of five objects there, each with the rank that is found again from its text.

rules='a = Atom; b = Atom; e = Epsilon; A = a + b + Z * A; T = Z * Set(T); leaf = Z
       P = leaf + Z * Seq(P, card >= 1)'

# hold CLASS SMALL LARGE [ARGUMENTS]
hold() {
    with=${4:+, $4}
    "$COMBSPEC" -e "$rules
        let C = $1
        let few = count(C, $2$with); let many = count(C, $3$with)
        print few, if few > 0 then unrank(C, $2, iquo(2 * few, 3)$with) end, many
        list(C, 0..$2$with)
        for i in 0..4 do
            if many > 0 then
                let object = unrank(C, $3, iquo(i * (many - 1), 4)$with)
                print object, rank(C, convert(object, string)$with)
            end
        end" >objects
    echo "$1$with: $(sed 1q objects), $(cksum <objects)"
}

for way in unlabelled labelled; do
    if [ $way = labelled ]; then small=4; else small=6; fi
    for kind in Seq Set PowerSet Cyc USeq UCyc; do
        # Only the first unlabelled bracelets of a size have ranks.
        if [ $kind$way = UCycunlabelled ]; then large=8; else large=24; fi
        for card in '' ', card = 3' ', card >= 2' ', card <= 3' ', card odd' ', card even' \
            ', card <> 2' ', card in {1, 3..4, 7..infinity}'; do
            hold "$kind(A$card)" $small $large $way
        done
        hold "$kind(1 + e + A, card = 2..4)" 2 6 $way
        hold "$kind(A)" $small 9 "$way, a = 2"
        hold "$kind(P)" 5 6 "$way, leaf = 3, total(P) = 9"
        hold "[R, {R = Z + Z * $kind(R, card >= 1)}]" 5 10 $way
    done
    hold 'Atom(3) * Seq(Atom(2) + Z)' 5 30 $way
    hold 'Union(A, Z, 2 * A, Prod(A, e, A), A^3)' 3 30 $way
    hold 'PowerSet(1 + e + A)' 3 12 $way
    hold 'Point(T)' $small 30 $way
    hold 'Point(Cyc(A))' 3 12 "$way, b = 1"
    hold 'Subst(A, T)' 4 20 $way
    hold 'Subst(P, Cyc(a + b))' 4 9 "$way, leaf = 3"
    hold '[R, {R = Z + Subst(Z^2 + Z^3, R)}]' 5 30 $way
    hold '[R, {R = Z + Z * Point(R)}]' 4 20 $way
    hold 'Set(Cyc(T))' $small 40 $way
    hold T $small 150 $way
    hold P $small 150 $way
    hold P $small 40 "$way, leaf = 3"
    hold 'Set(Seq(Z, card >= 1))' $small 150 $way
    hold 'Cyc(a + b)' $small 60 $way
done
hold 'Box(A, Seq(A))' 4 30 labelled
hold 'Box(A, Set(A))' 4 12 'labelled, a = 2'
hold '[R, {R = Box(Z, Set(R))}]' 5 100 labelled
