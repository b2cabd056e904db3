"""What the algebraic commands print, against counts from another evaluator.

Usage: algebra.py COMBSPEC REC GFSOLVE ALGEQ DIFFEQ REGEX
Each line of the input is a class. Each number is a floor: that command must answer for so many
classes. Python checks the recurrences, and PARI/GP reads the closed forms and the equations.
"""

import json
import re
import shutil
import subprocess
import sys
from collections import Counter
from typing import Any, NamedTuple

COUNTS = 120
LEAP = 700
TERMS = 24
TIME_CAP = 600
PRIME = 1000000007
# The first is prime. The second has small factors, so that some divisions are impossible.
WIDE_MODULI = [2**64 + 13, 10**20]
# Whether square roots solve an irreducible polynomial in x, of degree up to 4.
IS_SOLVABLE = (
    "is_solvable(p) = if(poldegree(p, x) != 4, poldegree(p, x) < 3, my([a, b, c, d, e] = Vec(p)); "
    "vecmax([poldegree(f, x) | f <- factor(x^3 - c*x^2 + (b*d - 4*a*e)*x "
    "- (a*d^2 + b^2*e - 4*a*c*e))[, 1]]) < 3);")
QUESTIONS = [
    "rec C", "gfsolve C format = gp", "algeq C format = gp", "diffeq C format = gp", "regex C",
    f"gf C {TERMS + 16} method = recursive", f"count C 0..{COUNTS} method = newton"]


class Answers(NamedTuple):
    """One for each question; a failure is a record with an error."""

    rec: Any
    gfsolve: Any
    algeq: Any
    diffeq: Any
    regex: Any
    series: list[str]
    counts: list[str]


def ask(program: str, lines: list[str]) -> list[Any]:
    """The answers of one run."""
    output = subprocess.run([program, "--json", "--keep-going"], input="\n".join(lines),
                            capture_output=True, text=True, check=False, timeout=TIME_CAP).stdout
    return [json.loads(line) for line in output.splitlines()]


def failed(answer: Any) -> bool:
    """Whether it is an error."""
    return isinstance(answer, dict) and "error" in answer


def recurrence_holds(rec: Any, counts: list[int]) -> bool:
    """From `from` on and no earlier; and its initial values are enough."""
    order, start = len(rec["polynomials"]) - 1, int(rec["from"])

    def p(k: int, n: int) -> int:
        return sum(int(c) * n**i for i, c in enumerate(rec["polynomials"][k]))

    def holds(n: int) -> bool:
        return sum(p(k, n) * counts[n + k] for k in range(order + 1)) == 0

    initial = [int(c) for c in rec["initial"]][:len(counts)]
    sizes = range(len(counts) - order)
    return (all(holds(n) for n in sizes if n >= start)
            and not (start - 1 in sizes and holds(start - 1))
            and initial == counts[:len(initial)]
            and all(n >= start and p(order, n) != 0 for n in sizes if n + order >= len(initial)))


def gp_tests(a: Answers) -> list[tuple[str, str]]:
    """Expressions in the series s that must vanish."""
    tests = []
    # Each level of sums multiplies the time by the number of terms.
    if isinstance(a.gfsolve, str) and "(i = " not in a.gfsolve:
        tests.append(("gfsolve", "s - (" + a.gfsolve.split(" = ", 1)[1] + ")"))
    if not failed(a.algeq):
        name = re.findall(r"[A-Z]\w*(?:\[\d+\])?", a.algeq[0])[0]
        polynomial = a.algeq[0].replace(name, "x")
        tests.append(("algeq", f"subst({polynomial}, x, s) + (#factor({polynomial})~ != 1)"))
        if not isinstance(a.gfsolve, str):
            tests.append(("no closed form", f"is_solvable({polynomial})"))
    if not failed(a.diffeq):
        tests.append(("diffeq", re.sub(r"[A-Z]\w*(\[\d+\])?\(z\)", "s", a.diffeq[0])))
    return tests


def check_with_gp(answers: list[Answers]) -> list[tuple[str, int, bool]]:
    """Lambert's function may bring in floating point."""
    lines = [f"default(seriesprecision, {2 * TERMS}); default(realprecision, 200);",
             f"small(d) = d = d + O(z^{TERMS}); normlp(Vec(truncate(d))) < 1e-60;",
             IS_SOLVABLE]
    asked = []
    for i, a in enumerate(answers):
        for command, test in gp_tests(a):
            asked.append((command, i))
            lines.append(f"s = Polrev([{','.join(a.series)}], z) + O(z^{len(a.series)}); "
                         f"print(iferr(small({test}), e, 0))")
    output = subprocess.run(["gp", "-q", "-s", "500M"], input="\n".join(lines), text=True,
                            capture_output=True, check=True, timeout=TIME_CAP).stdout.split()
    assert len(output) == len(asked), "PARI/GP could not read a formula"
    return [(command, i, verdict == "1") for (command, i), verdict in zip(asked, output)]


def check_in_language(program: str, classes: list[str],
                      answers: list[Answers]) -> list[tuple[str, int, bool]]:
    """Counting by the recurrence, modulo long integers, and by the regular expression read back."""
    lines, asked = [], []
    for i, (cls, a) in enumerate(zip(classes, answers)):
        lines.append(f"let C = {cls}")
        # These come first, since kept counts would be reduced in place of computing residues.
        for modulus in WIDE_MODULI:
            residues = ", ".join(str(int(c) % modulus) for c in a.counts)
            for method in ["relaxed"] if failed(a.rec) else ["relaxed", "recurrence"]:
                asked.append(("a modulus beyond a word", i))
                lines.append(f"[count(C, 0..{COUNTS}, method = {method}, modulo = {modulus})] = "
                             f"[{residues}]")
        if not failed(a.rec):
            asked.append(("method = recurrence", i))
            lines.append(
                f"[count(C, {LEAP}, method = recurrence) mod {PRIME}, "
                f"count(C, {LEAP + 1}..{LEAP + 3}, method = recurrence, modulo = {PRIME}), "
                f"count(C, 0..{COUNTS}, method = recurrence)] = "
                f"[count(C, {LEAP}..{LEAP + 3}, method = relaxed, modulo = {PRIME}), "
                f"{', '.join(a.counts)}]")
        if not failed(a.regex):
            asked.append(("regex", i))
            lines.append(f"[count([{a.regex} + 0 * Z, C[2], C[3]], 0..{COUNTS})] = "
                         f"[{', '.join(a.counts)}]")
    verdicts = ask(program, lines)
    assert len(verdicts) == len(asked), "the program stopped"
    return [(command, i, verdict is True) for (command, i), verdict in zip(asked, verdicts)]


def check_floors(answers: list[Answers], floors: list[int]) -> None:
    """Counts the answers, whether or not PARI/GP is there to check them. When gfsolve finds no
    closed form, it gives a list of lines and no error."""
    found = {"rec": sum(not failed(a.rec) for a in answers),
             "gfsolve": sum(isinstance(a.gfsolve, str) for a in answers),
             "algeq": sum(not failed(a.algeq) for a in answers),
             "diffeq": sum(not failed(a.diffeq) for a in answers),
             "regex": sum(not failed(a.regex) for a in answers)}
    assert len(floors) == len(found), "each command needs a floor"
    for (command, number), floor in zip(found.items(), floors):
        if floor > 0:
            print(f"{'PASS' if number >= floor else 'FAIL'}: {command} answers for {number} "
                  f"classes, and the floor is {floor}")


def main() -> None:
    program, floors = sys.argv[1], [int(floor) for floor in sys.argv[2:]]
    classes = sys.stdin.read().splitlines()
    flat = ask(program, [line for cls in classes for line in [f"let C = {cls}", *QUESTIONS]])
    size = len(QUESTIONS)
    assert len(flat) == size * len(classes), "the program stopped"
    answers = [Answers(*flat[i:i + size]) for i in range(0, len(flat), size)]
    check_floors(answers, floors)
    checks = [("rec", i, recurrence_holds(a.rec, [int(c) for c in a.counts]))
              for i, a in enumerate(answers) if not failed(a.rec)]
    checks += check_in_language(program, classes, answers)
    if shutil.which("gp"):
        checks += check_with_gp(answers)
    else:
        print("UNSUPPORTED: closed forms and equations are checked by PARI/GP")
    for command, number in Counter(command for command, _, _ in checks).items():
        wrong = [classes[i] for name, i, right in checks if name == command and not right]
        for cls in wrong[:10]:
            print(f"  wrong: {cls}")
        print(f"{'FAIL' if wrong else 'PASS'}: {command}, for {number} answers")


if __name__ == "__main__":
    main()
