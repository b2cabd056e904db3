"""Prints random classes of one family, one a line, for algebra.py.

Usage: families.py quartics|pointings
Random specifications seldom have a quartic that square roots solve, or a linear recursion through
Point, so these are made to have one. The seed is fixed.
"""

import random
import sys

CLASSES = 30
LABELLINGS = ["labelled", "unlabelled"]
CATALAN = "B = Union(Z, Prod(B, B))"
rng = random.Random(1)


def pick(*choices: str) -> str:
    """Only random() is promised to give the same numbers in every version of Python."""
    return choices[int(rng.random() * len(choices))]


def quartic() -> str:
    """A rule N whose quartic square roots can solve, within other rules.

    The first kind is A = L (1 + b A + c A^2) for A = N - k N^2, rearranged to have no minus sign.
    In the second, K + sqrt(w) N and K - sqrt(w) N each satisfy a quadratic.
    """
    leaf = pick("Z", "Z", "Z", "2 * Z", "(Z + Z^2)", "Z * Seq(Z)", "B")
    k, b, w = int(pick("1", "2")), int(pick("0", "1", "2")), pick("1", "2", "4", "Z", "(1 + Z)")
    c = int(pick("1", str(k * k)))
    rules = pick(f"N = {leaf} * (1 + {k + b} * N + {k * k + c} * N^2 + {k**3 - c * k} * N^3 + "
                 f"Seq({k} * N, card >= 4))",
                 f"N = {leaf} + 2 * N * K, K = {pick('Z', 'Z^2', '3 * Z')} + {w} * N^2 + K^2")
    root = pick("N", "N", "N", "Seq(N)", "Point(N)", "N + N^2", "Set(N)", "Cyc(N)",
                "Subst(Z + Z^2, N)", *([] if leaf == "B" else ["N + B", "M"]))
    labelling = "labelled" if root in ["Set(N)", "Cyc(N)"] else pick(*LABELLINGS)
    return f"[S, {{S = {root}, {rules}, M = N + M^2, {CATALAN}}}, {labelling}]"


def pointing() -> str:
    """One or two rules, each linear in the rules and their pointings."""
    labelling = pick(*LABELLINGS)
    names = ["P", "Q"][:int(pick("1", "1", "2"))]

    def term() -> str:
        x = pick(*names)
        shapes = [x, f"Point({x})", f"Point(Point({x}))", f"Point((1 + Z) * {x})"]
        if labelling == "labelled":
            shapes += [f"Box(Z, Point({x}))", f"Box(Z * {x}, Seq(Z))"]
        return f"{pick('Z', 'Z', '2 * Z', 'Z^2', 'Z * Seq(Z)')} * {pick(*shapes)}"

    starts = ["1", "Z", "2 + Z", "B"] + (["Set(Z)", "Cyc(Z)"] if labelling == "labelled" else [])
    rules = [f"{x} = {pick(*starts)} + {pick('Z', 'Z', 'Z^2', 'B')} * Point({y}) + {term()}"
             for x, y in zip(names, reversed(names))]
    root = pick("P", "P", "P", "Point(P)", "Z + Z * P")
    return f"[S, {{S = {root}, {', '.join(rules)}, {CATALAN}}}, {labelling}]"


if __name__ == "__main__":
    for _ in range(CLASSES):
        print({"quartics": quartic, "pointings": pointing}[sys.argv[1]]())
