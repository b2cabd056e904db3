"""What asympt prints, read by another interpreter and compared with exact counts at growing sizes.

Usage: asymptotics.py COMBSPEC SIZE LEAST
Each line of the input is a class. Counts go up to about SIZE. LEAST classes must get an answer.
"""

import json
import math
import re
import subprocess
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from typing import Any, Optional

MORE_TERMS = 12
LARGE = 25000
CLOSE = 2e-3
TIME_CAP = 800


def ask(program: str, cls: str, lines: list[str]) -> list[Any]:
    """One answer for each line; a failure is a record with an error."""
    output = subprocess.run([program, "--json", "--keep-going", "--threads", "1"],
                            input=f"let C = {cls}\n" + "\n".join(lines), capture_output=True,
                            text=True, timeout=TIME_CAP, check=False)
    answers = [json.loads(line) for line in output.stdout.splitlines()]
    if len(answers) != len(lines):
        raise RuntimeError(f"{cls}: status {output.returncode}: {output.stderr[-300:]}")
    return answers


def log_of(number: Any) -> Optional[float]:
    """The logarithm of a positive decimal of any size."""
    if not isinstance(number, str) or not re.match(r"0?\.?0*[1-9]", number):
        return None
    digits, _, exponent = number.partition("e")
    return math.log(float(digits)) + int(exponent or 0) * math.log(10)


def log_of_formula(formula: str, n: int) -> float:
    """Each factor is taken apart, since their product would overflow."""
    def value(text: str) -> float:
        names = {"__builtins__": {}, "n": n, "log": math.log}
        return float(eval(text.replace("^", "**"), names))

    total = 0.0
    for factor in formula.split(" * "):
        if factor == "n!":
            total += math.lgamma(n + 1)
        elif factor.startswith("exp("):
            total += value(factor[3:])
        else:
            base, _, power = factor.partition("^")
            size = log_of(base)
            total += (math.log(value(base)) if size is None else size) * value(power or "1")
    return total


def agrees_with_keys(report: Any, case: Any, n: int) -> bool:
    """Whether the numbers of the record say what its formula does."""
    if case["constant"] is None:
        return report["constant"] is None
    plain = ((log_of(case["constant"]) or 0) + n * math.log(float(case["growth"]))
             + float(case["exponent"]) * math.log(n) + report["factorial"] * math.lgamma(n + 1))
    return bool(abs(plain - log_of_formula(case["formula"], n)) < 1e-6)


def converges(errors: list[float], refined: Optional[float], size: int) -> bool:
    """The errors are small, or further terms explain them, or they are heading for 0."""
    first, second, last = errors
    if abs(last) < CLOSE or (refined is not None and abs(refined) < max(CLOSE, abs(last) / 20)):
        return True
    if not abs(last) < abs(second) < abs(first):
        return False
    if size >= LARGE and abs(last) < min(0.03, 0.6 * abs(second)):
        return True  # As n^(-1/2) does, after a saddle point.
    limit = last - (last - second) ** 2 / (last - 2 * second + first)
    return abs(limit) < max(5 * CLOSE, abs(last) / 2)


def judge_case(report: Any, case: Any, sizes: list[int], answers: list[Any]) -> str:
    """Right, wrong, or slow if the sizes are too small to tell."""
    counts, values, refined = answers[:3], answers[3:6], log_of(answers[6])
    logs = [log_of(x) for x in counts + values]
    if case["formula"] is None:
        return "right" if all("error" in value for value in values) else "wrong"
    if None in logs:
        return "slow"
    known = [x or 0.0 for x in logs]
    if "C(r)" not in case["formula"] and not (
            abs(log_of_formula(case["formula"], sizes[2]) - known[5]) < 1e-6
            and agrees_with_keys(report, case, sizes[2])):
        return "wrong"
    errors = [count - value for count, value in zip(known[:3], known[3:])]
    if converges(errors, None if refined is None else known[2] - refined, sizes[2]):
        return "right"
    return "slow " + " ".join(f"{e:.3g}" for e in errors)


def judge_formula(case: Any, sizes: list[int], counts: list[Any]) -> str:
    """Right or slow, from the printed formula alone."""
    logs = [log_of(x) for x in counts]
    errors = [x - log_of_formula(case["formula"], n) for x, n in zip(logs, sizes) if x is not None]
    return "right" if len(errors) == 3 and converges(errors, None, sizes[2]) else "slow"


def judge(program: str, cls: str, report: Any, size: int, briefly: bool) -> str:
    """The worst verdict on a few residues of each case. If brief, it asks only for counts."""
    modulus = int(report["modulus"])
    taken = {int(r) for case in report["cases"] for r in case["residues"]}
    zeros = [n for n in range(1, min(size, 3 * modulus + 50)) if n % modulus not in taken]
    plans = [(case, [base // modulus * modulus + int(case["residues"][-1])
                     for base in (size // 16, size // 4, size)]) for case in report["cases"][:4]]
    lines = [f"nops([count(C, 0..{min(size + modulus, 2 * size)})])",
             f"add(count(C, n), n in {zeros})"]
    for _, sizes in plans:
        lines += [f"evalf(count(C, {n}))" for n in sizes]
        if not briefly:
            lines += [f"asympt C {n}" for n in sizes]
            lines.append(f"asympt C {sizes[2]} terms = {MORE_TERMS}")
    answers = ask(program, cls, lines)
    verdicts = [judge_formula(case, sizes, answers[2 + 3 * i:5 + 3 * i]) if briefly
                else judge_case(report, case, sizes, answers[2 + 7 * i:9 + 7 * i])
                for i, (case, sizes) in enumerate(plans)]
    return max(verdicts) if answers[1] == "0" else "wrong"


def patiently(program: str, cls: str, size: int) -> str:
    """Slow convergence gets larger sizes, and counts as wrong if they do not settle it."""
    try:
        report = ask(program, cls, ["asympt C"])[0]
        if "error" in report:
            return "refused: " + str(report["error"]).split(": ", 1)[-1]
        # With a Box, each value may take seconds, so the printed formula is tried first.
        readable = all(case["formula"] and "C(r)" not in case["formula"]
                       for case in report["cases"])
        rounds = [(1, True), (4, True)] if "Box" in cls and readable else []
        for factor, briefly in rounds + [(factor, False) for factor in (1, 4, 16, 64)]:
            verdict = judge(program, cls, report, size * factor, briefly)
            if not verdict.startswith("slow"):
                return verdict
        return "wrong: " + verdict
    except (subprocess.TimeoutExpired, RuntimeError) as failure:
        return f"wrong: {failure}"[:400]


def main() -> None:
    program, size, least = sys.argv[1], int(sys.argv[2]), int(sys.argv[3])
    classes = sys.stdin.read().splitlines()
    with ThreadPoolExecutor(2) as pool:
        verdicts = list(pool.map(lambda cls: patiently(program, cls, size), classes))
    wrong = [(cls, v) for cls, v in zip(classes, verdicts) if v.startswith("wrong")]
    for cls, verdict in wrong:
        print(f"  {verdict}: {cls}")
    passed = not wrong and verdicts.count("right") >= least
    if not passed or size > 1000:
        for verdict, count in Counter(v for v in verdicts if v[0] == "r").most_common():
            print(f"  {count:5} {verdict}")
    print(f"{'PASS' if passed else 'FAIL'}: the counts approach the formulas")


if __name__ == "__main__":
    main()
