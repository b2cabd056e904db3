"""Saddle-point formulas against Hayman's estimate at a huge size.

Usage: saddles.py COMBSPEC

The error of such a formula may be as slow as n^(-1/11), so no count that we can compute tells a
right formula from a wrong one. Here each generating function is written by hand, and Hayman's
estimate C(r) / (r^n sqrt(2 pi b(r))) is computed in decimals, with no help from combspec.
"""

import json
import math
import re
import subprocess
import sys
from decimal import Decimal, getcontext
from typing import Callable

getcontext().prec = 300

SIZE = Decimal(10) ** 80
DIGITS = 110
CLOSE = 1e-5
LOG_TWO_PI = Decimal(math.log(2 * math.pi))

Function = Callable[[Decimal], Decimal]

# A labelled class, the logarithm of its series, and its radius, or a huge number if it is entire.
CLASSES: list[tuple[str, Function, Decimal]] = [
    ("Set(Z * Seq(Z))", lambda z: z / (1 - z), Decimal(1)),
    ("Set(Z * Seq(Z)^10)", lambda z: z / (1 - z) ** 10, Decimal(1)),
    ("Seq(2 * Z)^3 * Set(Z^2 * Seq(2 * Z)^4)",
     lambda z: z * z / (1 - 2 * z) ** 4 - 3 * (1 - 2 * z).ln(), Decimal("0.5")),
    ("Set(Z * Seq(Z + Z^2)^2)", lambda z: z / (1 - z - z * z) ** 2, (Decimal(5).sqrt() - 1) / 2),
    ("Set(Cyc(Z) + Z * Seq(Z)^3)", lambda z: z / (1 - z) ** 3 - (1 - z).ln(), Decimal(1)),
    ("Set(Z + Set(Z, card = 2))", lambda z: z + z * z / 2, SIZE),
    ("Z^3 * Set(Z + 2 * Z^4 + Z^5)", lambda z: 3 * z.ln() + z + 2 * z ** 4 + z ** 5, SIZE),
]


def log_of_hayman(log_series: Function, radius: Decimal) -> Decimal:
    """The saddle point comes from bisection, and the derivatives from differences."""
    h = Decimal(10) ** -90
    up, down = h.exp(), (-h).exp()
    low, high = Decimal(0), radius
    for _ in range(560):
        r = (low + high) / 2
        if log_series(r * up) - log_series(r * down) < 2 * h * SIZE:
            low = r
        else:
            high = r
    variance = (log_series(low * up) - 2 * log_series(low) + log_series(low * down)) / (h * h)
    return log_series(low) - SIZE * low.ln() - (LOG_TWO_PI + variance.ln()) / 2


def log_of_factorial() -> Decimal:
    return SIZE * (SIZE.ln() - 1) + (LOG_TWO_PI + SIZE.ln()) / 2


def log_of_formula(formula: str) -> Decimal:
    """Each factor is taken apart, since their product would overflow."""
    def value(text: str) -> Decimal:
        code = re.sub(r"[\d.]+(e-?\d+)?", r"D('\g<0>')", text).replace("^", "**")
        return Decimal(eval(code, {"__builtins__": {}, "n": SIZE, "D": Decimal}))

    total = Decimal(0)
    for factor in formula.split(" * "):
        if factor == "n!":
            total += log_of_factorial()
        elif factor.startswith("exp("):
            total += value(factor[3:])
        else:
            base, _, power = factor.partition("^")
            total += value(base).ln() * value(power or "1")
    return total


def main() -> None:
    for cls, log_series, radius in CLASSES:
        output = subprocess.run([sys.argv[1], "--json"], capture_output=True, text=True, check=True,
                                input=f"asympt {cls} labelled digits = {DIGITS}").stdout
        miss = (log_of_formula(json.loads(output)["formula"]) - log_of_factorial()
                - log_of_hayman(log_series, radius))
        if abs(miss) >= CLOSE:
            print(f"  the logarithms differ by {miss:.3g}")
        print(f"{'PASS' if abs(miss) < CLOSE else 'FAIL'}: {cls}")


if __name__ == "__main__":
    main()
