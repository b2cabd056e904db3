"""The benchmark: whole processes beside their baselines, with the answers compared.

Usage: bench.py COMBSPEC BY_HAND SHARED [SECTION ...]
Times vary from run to run, so a missed target is shown but is no failure. A wrong answer is one.
"""

import shutil
import sys
from pathlib import Path
from typing import Callable, Optional

from measure import CHECK_PRIME, Failure, Run, agree, cap_memory, last_of_all, run, run_once
from sweep import read_classes, sweep

TREES = "[T, {T = Z * Set(T)}]"
BASELINES = {
    "polya": (TREES, 10000, 6),
    "hierarchies": ("[H, {H = Z + Set(H, card >= 2)}, labelled]", 3000, 6),
    "partitions": ("Set(Seq(Z, card >= 1))", 100000, 2),
    "bell": ("[Set(Set(Z, card >= 1)), {}, labelled]", 3000, 2),
}


def show(what: str, figure: float, detail: str, least: Optional[float] = None,
         most: Optional[float] = None) -> None:
    """One line: a figure, its target if it has one, and what it was made from."""
    target = f">= {least:g}" if least else f"<= {most:g}" if most else ""
    missed = (least is not None and figure < least) or (most is not None and figure > most)
    print(f"  {what:<40}{figure:8.2f} {target:<8}{'MISSED' if missed else '':<7}{detail}",
          flush=True)


def compare(what: str, top: Run, bottom: Run, least: Optional[float] = None,
            most: Optional[float] = None) -> None:
    """The ratio of two times."""
    show(what, top.seconds / bottom.seconds, f"{top.seconds:.3f} s / {bottom.seconds:.3f} s",
         least, most)


def compare_memory(what: str, top: Run, bottom: Run, most: float) -> None:
    """The ratio of two peaks of memory."""
    show(what, top.megabytes / bottom.megabytes,
         f"{top.megabytes:.0f} MB / {bottom.megabytes:.0f} MB", most=most)


def ring(rules: int) -> str:
    """One component, in which each rule has a neighbour and a far partner."""
    lines = (f"R{i} = Z + Z * R{(i + 1) % rules} * R{(7 * i + 3) % rules}" for i in range(rules))
    return "\n".join(lines) + "\n"


def tangle(rules: int) -> str:
    """One component whose rules differ, and which no order of elimination keeps sparse."""
    lines = (f"R{i} = Z + {1 + i * i % 3} * Z * R{(i + 1) % rules} * R{(7 * i + 3) % rules}"
             + (f" + Z * R{(i * i + 5) % rules}" if i % 2 else "") for i in range(rules))
    return "\n".join(lines) + "\n"


def chain(rules: int) -> str:
    """As many components as rules, each depending on the next."""
    lines = (f"R{i} = Z * Set(R{i + 1})" for i in range(rules - 1))
    return "\n".join(lines) + f"\nR{rules - 1} = Z\n"


class Bench:
    """Each section is a method, and its docstring is the heading."""

    def __init__(self, program: str, by_hand: str, shared: Path) -> None:
        self.program = program
        self.by_hand = by_hand
        self.shared = shared
        self.known: dict[tuple[str, ...], Run] = {}

    def once(self, *command: str) -> Run:
        """Several sections share a measurement."""
        if command not in self.known:
            self.known[command] = run(command)
        return self.known[command]

    def combspec(self, text: str, *options: str) -> Run:
        """The program on one text."""
        return self.once(self.program, *options, "-e", text)

    def baselines(self) -> None:
        """All counts up to n: the baseline's time over ours"""
        for name, (cls, size, target) in BASELINES.items():
            theirs = self.once(self.by_hand, name, str(size))
            ours = self.combspec(last_of_all(cls, size))
            agree(name, theirs, ours)
            compare(f"by_hand {name} {size}", theirs, ours, least=target)
            if name == "polya":
                compare_memory("  our memory over its", ours, theirs, 0.5)
        if not shutil.which("gp"):
            print("  polya.gp: skipped, since PARI/GP is not installed")
            return
        script = str(Path(__file__).with_name("polya.gp"))
        theirs = run(["gp", "-q", "-s", "2G", script], f"print(polya(4000)[4000] % {CHECK_PRIME})")
        ours = self.combspec(last_of_all(TREES, 4000))
        agree("polya.gp", theirs, ours)
        compare("polya.gp 4000", theirs, ours, least=50)

    def newton(self) -> None:
        """method = newton: its time over the best method's"""
        for name in ("polya", "hierarchies"):
            cls, size, _ = BASELINES[name]
            runs = [self.combspec(last_of_all(cls, size, f", method = {method}"))
                    for method in ("newton", "relaxed", "auto")]
            agree(name, *runs)
            compare(f"{name} {size}", runs[0], min(runs, key=lambda r: r.seconds), most=4)

    def kernels(self) -> None:
        """Kernels and threads: the time of by_hand polya 10000 over ours"""
        theirs = self.once(self.by_hand, "polya", "10000")
        for kernel in ("avx512", "avx2", "portable"):
            try:
                self.combspec("1", "--simd", kernel)
            except Failure:
                print(f"  {kernel}: skipped, since this processor lacks it")
                continue
            for threads in ("1", "2"):
                ours = self.combspec(last_of_all(TREES, 10000), "--simd", kernel,
                                     "--threads", threads)
                agree(kernel, theirs, ours)
                compare(f"{kernel}, --threads {threads}", theirs, ours,
                        least=1 if kernel == "portable" else None)
        printed = [self.combspec(f"count({TREES}, 0..10000)", "--threads", t) for t in "12"]
        agree("printing", *printed)
        compare("with printing, 1 thread over 2", printed[0], printed[1])

    def growth(self) -> None:
        """Ten times the size of Z * Set(T): the ratio of the times"""
        for size in (1000, 3000, 10000):
            compare(f"all counts, {10 * size} over {size}",
                    self.combspec(last_of_all(TREES, 10 * size)),
                    self.combspec(last_of_all(TREES, size)), most=150)
        small, large = (self.combspec(f"count({TREES}, {n}) mod {CHECK_PRIME}")
                        for n in (10000, 100000))
        agree("one count", large, self.combspec(last_of_all(TREES, 100000)),
              self.combspec(f"count({TREES}, 100000, modulo = {CHECK_PRIME})"))
        compare("one count, 100000 over 10000", large, small)
        show("  its memory, in MB", large.megabytes, "", most=500)

    def loops(self) -> None:
        """Sizes 0..2000 one at a time: the time over that of one range"""
        for name in ("polya", "hierarchies"):
            start = f"let C = {BASELINES[name][0]}; "
            whole = self.combspec(start + last_of_all("C", 2000))
            for form, text in (("seq", "[seq(count(C, n), n = 0..2000)][-1]"),
                               ("for", "for n in 0..2000 do let c = count(C, n) end; c")):
                each = self.combspec(f"{start}{text} mod {CHECK_PRIME}")
                agree(name, whole, each)
                compare(f"{name}, {form}", each, whole, most=5)

    def modulo(self) -> None:
        """A million terms modulo a prime: the time over that of by_hand polya 10000"""
        yardstick = self.once(self.by_hand, "polya", "10000")
        for name, (cls, size, _) in BASELINES.items():
            text = f"[count({cls}, 0..1000000, modulo = {CHECK_PRIME})][{size + 1}]"
            agree(name, self.combspec(text), self.once(self.by_hand, name, str(size)))
            compare(name, self.combspec(text), yardstick)

    def grammars(self) -> None:
        """check, std and count 20: 100,000 rules over 10,000"""
        work = "check R0:\nstd R0:\ncount R0 20\n"
        for name, make in (("one component", ring), ("one chain", chain)):
            small, large = (run([self.program], make(n) + work) for n in (10000, 100000))
            agree(name, small, large, run([self.program], make(30) + work))
            compare(f"{name}, time", large, small, most=15)
            compare_memory(f"{name}, memory", large, small, 15)

    def bounded(self) -> None:
        """Bounded cardinalities: the time over that of by_hand polya 10000"""
        yardstick = self.once(self.by_hand, "polya", "10000")
        stirling = "add((-1)^j * binomial(500, j) * (500 - j)^2000, j = 0..500) / 500!"
        trees = "[T, {T = Z * Set(T, card <= 3)}]"
        for what, cls, size, other in (
                ("partitions of 5000, at most 100 parts", "Set(Seq(Z, card >= 1), card <= 100)",
                 5000, "count(mul(Seq(Z^k), k = 1..100), 5000)"),
                ("set partitions of 2000, 500 blocks",
                 "[Set(Set(Z, card >= 1), card = 500), {}, labelled]", 2000, stirling),
                ("Z * Set(T, card <= 3) to 10000", trees, 10000,
                 f"count({trees}, 10000, method = newton, modulo = {CHECK_PRIME})")):
            ours = self.combspec(last_of_all(cls, size))
            agree(what, ours, self.combspec(f"{other} mod {CHECK_PRIME}"))
            compare(what, ours, yardstick)
        two_three = "[T, {T = Z + Subst(Z^2 + Z^3, T)}]"
        runs = [self.combspec(last_of_all(two_three, 1000, f", method = {method}"))
                for method in ("auto", "newton")]
        agree("2-3 trees", *runs)
        compare("recursive Subst: 2-3 trees to 1000", runs[0], yardstick)

    def recurrences(self) -> None:
        """One large count, from the rules"""
        theirs = self.once(self.by_hand, "motzkin", "1000000")
        ours = self.combspec(f"M = Z + Z*M + Z*M*M; count(M, 1000000) mod {CHECK_PRIME}")
        agree("motzkin", theirs, ours)
        compare("by_hand motzkin 1000000 over ours", theirs, ours, least=1.5)
        theirs = self.once(str(Path(self.by_hand).with_name("fibonacci")), str(10**8))
        ours = self.combspec(f"count(Seq(Z + Z*Z), 10^8) mod {CHECK_PRIME}")
        agree("fibonacci", theirs, ours)
        compare("Fibonacci 10^8 over mpz_fib_ui", ours, theirs, most=5)

    def drawn(self, cls: str, low: int, high: int, number: int) -> Run:
        """Draws and prints objects, whose number and sizes it checks by counting their atoms."""
        sizes = f"{low}..{high}" if low < high else str(low)
        result = self.combspec(f"draw({cls}, {sizes}, number = {number})", "--seed", "1")
        atoms = [line.count("Z") for line in result.output.split("\n")]
        if len(atoms) != number or not low <= min(atoms) <= max(atoms) <= high:
            raise Failure(f"the draws of {cls} have the sizes {atoms}")
        return result

    def draws(self) -> None:
        """Draws, printing included: our time over the baseline's, and ten times the size"""
        rejection = self.once(str(Path(self.by_hand).with_name("boltzmann_by_hand")),
                              "900000", "1100000", "20")
        yardstick = self.once(self.by_hand, "motzkin", "1000000")
        binary = [self.drawn("[B, {B = Z + B*B}]", 9 * n, 11 * n, 20) for n in (10**4, 10**5)]
        motzkin, polya = ([self.drawn(cls, n, n, 1) for n in (10**5, 10**6)]
                          for cls in ("[M, {M = Z + Z*M + Z*M*M}]", TREES))
        compare("20 binary trees in 900000..1100000", binary[1], rejection, most=3)
        compare("a Motzkin tree of size 1000000", motzkin[1], yardstick, most=2)
        compare("a Polya tree of size 100000", polya[0], yardstick, most=2)
        for name, (small, large) in (("binary", binary), ("Motzkin", motzkin), ("Polya", polya)):
            compare(f"{name}, 10^6 over 10^5, time", large, small, most=15)
            compare_memory(f"{name}, 10^6 over 10^5, memory", large, small, most=12)

    def numbers(self) -> None:
        """Real numbers: the time over that of by_hand polya 10000"""
        yardstick = self.once(self.by_hand, "polya", "10000")
        digits = self.combspec(f"let a = asympt({TREES}, digits = 1000); a[growth], a[constant]")
        if [(x[:16], len(x)) for x in digits.output.split(", ")] != [
                ("2.95576528565199", 1001), ("0.43992401257102", 1002)]:
            raise Failure("these are not Otter's constants")
        compare("1000 digits of Otter's constants", digits, yardstick, most=1)
        radius = run([self.program], tangle(1000) + "radius R0")
        ratio = run([self.program], tangle(1000) + "evalf(count(R0, 400) / count(R0, 401))")
        if abs(float(ratio.output) / float(radius.output) - 1 - 1.5 / 400) > 1e-3:
            raise Failure("the radius is not the limit of the counts' ratios")
        compare("radius of 1000 rules", radius, yardstick, most=1)
        runs = [run([self.program], tangle(n) + "oracle R0 0.25") for n in (1000, 10000)]
        compare("oracle: 10,000 rules over 1,000", runs[1], runs[0], most=30)

    def parameters(self) -> None:
        """Parameters: the leaves of trees"""
        for name, collection in (("Polya", "Set"), ("plane", "Seq")):
            cls = f"[T, {{T = leaf + Z * {collection}(T, card >= 1), leaf = Z}}]"
            count = self.combspec(f"count {cls} 5000")
            for moment, most in (("mean", 5), ("variance", 10)):
                ours = self.combspec(f"{moment} {cls} 5000 leaf")
                compare(f"{moment} over count: {name}, 5000", ours, count, most=most)
        cls = "[T, {T = leaf + Z * Set(T, card >= 1), leaf = Z}]"
        ours = self.combspec(f"add(k, k in [dist({cls}, 500, leaf)])")
        agree("dist", ours, self.combspec(f"count {TREES} 500"))
        compare("dist at 500 over by_hand polya 10000", ours,
                self.once(self.by_hand, "polya", "10000"), most=1)

    def coverage(self) -> None:
        """asympt on the Encyclopedia of Combinatorial Structures, against counts to size 1600"""
        table = self.shared / "ecs" / "ecs.tsv"
        if not table.exists():
            print(f"  skipped, since {table} is absent")
            return
        judge = Path(__file__).parent.parent / "combspec.asymptotics" / "asymptotics.py"
        result = run_once([sys.executable, str(judge), self.program, "1600", "950"],
                          "\n".join(cls for _, cls in read_classes(table)))
        verdict = result.output if result else "it took too long"
        print("  " + verdict)
        if "PASS" not in verdict:
            raise Failure("asympt is wrong, or answers too few")

    def memory(self) -> None:
        """A session that redefines a rule and uses it, line by line"""
        runs = [run_once([self.program], "".join(
            f"T = Z * Set(T, card <= {k + 9}); let c = count T 4; let t = draw T 3\n"
            for k in range(n)) + "c") for n in (10000, 100000)]
        if not runs[0] or not runs[1]:
            raise Failure("it took too long")
        agree("redefining", runs[0], runs[1])
        compare_memory("100,000 times over 10,000", runs[1], runs[0], 1.1)

    def startup(self) -> None:
        """A one-line script: the time over that of a program that only loads FLINT"""
        ours = self.combspec("T = Z * Set(T); count T 3")
        theirs = self.once(self.by_hand, "polya", "3")
        agree("start-up", ours, theirs)
        compare("count T 3", ours, theirs)

    def ecs(self) -> None:
        """The Encyclopedia of Combinatorial Structures, all counts to size 1000"""
        table = self.shared / "ecs" / "ecs.tsv"
        if not table.exists():
            print(f"  skipped, since {table} is absent")
            return
        rows = sweep(self.program, table)
        show("auto over the best method, in total",
             sum(r.auto for r in rows) / sum(r.best for r in rows), "")
        show("auto over the best method, at worst", max(r.auto / r.best for r in rows), "", most=2)


def main() -> int:
    """Runs the sections that were named, or all of them."""
    bench = Bench(sys.argv[1], sys.argv[2], Path(sys.argv[3]))
    sections: list[Callable[[], None]] = [
        bench.baselines, bench.newton, bench.kernels, bench.loops, bench.modulo, bench.grammars,
        bench.bounded, bench.recurrences, bench.draws, bench.numbers, bench.parameters,
        bench.memory, bench.startup, bench.growth, bench.ecs, bench.coverage]
    names = [section.__name__ for section in sections]
    if not set(sys.argv[4:]) <= set(names):
        print(f"the sections are: {' '.join(names)}", file=sys.stderr)
        return 2
    cap_memory()
    try:
        for section in sections:
            if section.__name__ in (sys.argv[4:] or names):
                print(section.__doc__, flush=True)
                section()
    except Failure as failure:
        print(f"bench: {failure}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
