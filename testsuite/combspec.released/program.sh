# The program's options, its exit statuses, and the files that it reads and writes.

# Runs the program, and prints its status after its results.
run() {
    status=0
    "$COMBSPEC" "$@" || status=$?
    echo "status $status"
}

tree='T = Z * Set(T); leaf = Z; P = leaf + Z * Seq(P, card >= 1); B = 1 + Z * B * B'
printf '#!/usr/bin/env combspec\n# Trees\nT = Z *\n  Set(T)\ncount T 5; count T 6:\n#> 9\n' >trees.cs
run -e 1 trees.cs -e 'count T 7'
echo 2 | run -e 1 - -e 3
echo '6 * 7' | run
echo 'count T 4' | "$COMBSPEC" -i trees.cs | grep -c '4$' >/dev/null
run -e '1; 1/0; 2'
run --keep-going -e '1; 1/0; 2'
run -e 'A = Z * A; count A 3'
run -e 'count Seq(1) 1'
run absent.cs
run --no-such-option
run --echo trees.cs
run --step trees.cs
run --json --echo trees.cs
run --json --keep-going -e '1/0; 2' | sed -E 's/"error": "([^"\\]|\\.)+"/"error": "any words"/'
run --threads 2 --simd portable --max-memory 500M -e "$tree; count T 300 method = newton modulo = 10^20"
run --threads=1 --max-memory=5M -e 'count Seq(Z + Z) 0..20000'
for option in -h --help --version; do
    run $option | sed -n '$p'
done
"$COMBSPEC" --seed 7 -e "$tree; draw T 40" >first
"$COMBSPEC" -e "$tree; seed 7; draw T 40" | cmp - first
LC_ALL=C "$COMBSPEC" -e "$tree; std T"

mkdir folder
echo 'U = Z + U * U' >folder/binary.cs
COMBSPEC_PATH=folder "$COMBSPEC" -e 'load "binary"; count U 5; load "trees.cs"'

# writes STATEMENT FILE: the extension of the file chooses the format.
writes() {
    "$COMBSPEC" -e "$tree; $1 output = \"$2\""
    echo "$2:"
    cat "$2"
}
writes 'count T 1..3' counts.txt
writes 'count T 1..3' counts.csv
writes 'count T 1..3 format = bfile' b.csv
writes 'dist P 2..3 leaf' triangle.csv
writes 'list T 3' objects.txt
writes 'list T 2' objects.json
writes 'list T 2' objects.dot
writes 'algeq B' equation.gp
writes 'gfsolve B' solution.tex
writes 'check T' report.txt

# The layout of a picture may change, but not the kind of file.
for kind in svg:'<svg' tex:tikzpicture tikz:tikzpicture dot:graph gv:graph txt:Trees; do
    "$COMBSPEC" -e "$tree; show T 3 \"picture.${kind%:*}\" title = \"Trees\""
    grep -q "${kind#*:}" "picture.${kind%:*}"
done
"$COMBSPEC" -e "$tree; plot count B 1..9 output = \"chart.svg\"; compile T \"sampler.c\" labelled"
grep -q '<svg' chart.svg
grep -q 'int main' sampler.c
