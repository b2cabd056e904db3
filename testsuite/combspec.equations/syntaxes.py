"""The formulas in PARI/GP's syntax, run by PARI/GP; and those in LaTeX, set by pdflatex.

Usage: syntaxes.py PROGRAM
"""
import json
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

TIME_CAP = 600
TERMS = 9

# Between them, these have every kind of sum, coefficient, derivative and integral.
RULES = "A = Z + Z^2; Some = 2 + Z; P = Seq(Z, card >= 1); Pointed = Point(A)"
CLASSES = [
    "Set(P)", "PowerSet(P)", "Cyc(A)", "Set(Cyc(A))", "UCyc(A)", "Set(A, card odd)",
    "PowerSet(A, card even)", "Cyc(A, card odd)", "Cyc(A, card = 6)", "Cyc(A, card <= 7)",
    "Set(A, card <= 6)", "Set(A, card >= 6)", "PowerSet(P, card = 5)", "Set(Set(A, card = 5), card = 5)",
    "PowerSet(Some)", "Set(Pointed)", "Subst(A, Set(P))", "Seq(A, card in {1, 5..7})",
    "Set(A, card <= 20) labelled", "Set(Some, card = 18) labelled", "Cyc(Some, card = 6) labelled",
    "Box(A, Set(A)) labelled", "Box(Z, Box(Z, Seq(Z))) labelled", "Subst(A, Box(Z, P)) labelled",
    "Point(P)", "Point(Point(Set(P)))", "Subst(Cyc(Z), Set(Z))", "Subst(Set(Z, card >= 9), Point(P)) + Z labelled",
]
NAMES = ["I", "Pi", "O", "D", "exp", "Äste", "α", "Tree_1", "theta", "木", "`a b`", "`a\\\\`", "R[1]"]


def ask(program: str, text: str) -> list[object]:
    output = subprocess.run([program, "--json", "-e", text], capture_output=True, text=True,
                            check=True, timeout=TIME_CAP).stdout
    return [json.loads(line) for line in output.splitlines()]


def lines_of(result: object) -> list[str]:
    return [str(line) for line in result] if isinstance(result, list) else str(result).split("\n")


def gp(lines: list[str]) -> list[str]:
    """What GP prints. Any line that it cannot read shows there too."""
    run = subprocess.run(["gp", "-q", "-f", "-s", "100M"], input="\n".join(lines) + "\n", text=True,
                         stdout=subprocess.PIPE, stderr=subprocess.STDOUT, check=True, timeout=TIME_CAP)
    return [line for line in run.stdout.splitlines() if not line.startswith("(z")]


def report(name: str, wrong: list[str]) -> None:
    for line in wrong[:5]:
        print("  wrong:", line[:300])
    print("FAIL:" if wrong else "PASS:", name)


def disagreement(program: str, rules: str, command: str, cls: str) -> list[str]:
    """Whether GP's function is the series of the class, also at 2z, and has its value at 1/50."""
    formulas, series, value = ask(
        program, f"{rules}; {command} {cls} format = gp; gf {cls} {TERMS}; oracle {cls} 1/50 digits = 25")
    code = lines_of(formulas)
    name = code[0].split("(")[0]
    said = gp([f"default(seriesprecision, {TERMS});", *code,
               f"print({name}(z) + O(z^{TERMS}) == Polrev([{','.join(lines_of(series))}], z))",
               f"print({name}(2*z + O(z^{TERMS})) + O(z^{TERMS - 1}) == subst(Polrev([{','.join(lines_of(series))}], z), z, 2*z))",
               f"print(abs({name}(0.02) / {value} - 1) < 1e-20, abs({name}(1/50) / {value} - 1) < 1e-20)"])
    return [] if said == ["1", "1", "11"] else [f"{command} {cls}: {said}"]


def test_gp(program: str) -> None:
    wrong = [line for cls in CLASSES for line in disagreement(program, RULES, "gf", cls)]
    wrong += [line for cls in CLASSES[:4] for line in disagreement(program, RULES, "gfsolve", cls)]
    report("GP evaluates the equations, as series and at a number", wrong)

    wrong = []
    for name in NAMES:
        rules = f"{name} = Seq(Z + I_); I_ = Z^2 + Aste; Aste = Z^3"
        wrong += disagreement(program, rules, "gf", name) + disagreement(program, rules, "gfsolve", name)
    report("a rule's name never means something else in GP", wrong)

    words = [word for word in " ".join(gp(["\\c"])).split() if re.fullmatch(r"[A-Za-z]\w*", word)]
    rules = "; ".join(f"`{word}` = Z" for word in words)
    equations = lines_of(ask(program, f"{rules}; gf Union({', '.join(f'`{w}`' for w in words)}) format = gp")[0])
    said = gp([*equations, f"print({equations[0].split('(')[0]}(1))"])
    report(f"nor does any of GP's {len(words)} own names", [] if said == [str(len(words))] else said)

    wrong = []
    for cls in ["[B, {B = Z + Z*B*B}]", "[A, {A = Z^2 + A*A}] * Seq(Z^3)", "Seq(Z^2)^2 + Z * Seq(Z^2)",
                "Set(Seq(Z, card >= 1))"]:
        text = subprocess.run([program, "-e", f"asympt {cls} terms = 1 format = gp"], capture_output=True,
                              text=True, check=True, timeout=TIME_CAP).stdout
        value = ask(program, f"asympt({cls}, 1000..1001)")[0]
        best = max((v for v in lines_of(value) if v != "undefined"), key=len)
        said = gp(["n = 1000;", *text.splitlines(), "n = 1001;", *text.splitlines()])
        numbers = all(re.fullmatch(r"[\d.]+( E-?\d+)?", line) for line in said)
        digits = best.replace(".", "")[:9]
        if not numbers or not any(line.replace(".", "").startswith(digits) for line in said):
            wrong.append(f"{cls}: {said}, not {best}")
    report("GP reads every line of asympt", wrong)


def test_latex(program: str) -> None:
    text = "; ".join([RULES, *(f"gf {cls} format = latex" for cls in CLASSES),
                      *(f"{name} = Z + Z * {name}; gf {name} format = latex" for name in NAMES),
                      "`Çà_ñÏ&#%` = Z; `βΩx` = `Çà_ñÏ&#%`; gf `βΩx` format = latex"])
    lines = [line for result in ask(program, text) for line in lines_of(result)]
    body = "".join(f"{line}\n" if line.startswith("%") else f"\\[{line}\\]\n" for line in lines)
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "all.tex").write_text(
            f"\\documentclass{{article}}\n\\begin{{document}}\n{body}\\end{{document}}\n", encoding="utf-8")
        run = subprocess.run(["pdflatex", "-interaction=nonstopmode", "all.tex"], cwd=folder, text=True,
                             errors="replace", capture_output=True, check=False, timeout=TIME_CAP)
    errors = [line for line in run.stdout.splitlines() if line.startswith("!")]
    report("pdflatex sets the equations, whatever the names", errors or ["failed"] * run.returncode)


def main() -> None:
    for tool, test in [("gp", test_gp), ("pdflatex", test_latex)]:
        if shutil.which(tool):
            test(sys.argv[1])
        else:
            print(f"UNSUPPORTED: formulas for {tool}, which is not installed")


main()
