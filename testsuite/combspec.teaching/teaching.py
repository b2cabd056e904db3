"""Pictures and explanations, read back and compared with what they are meant to show.

Usage: teaching.py COMBSPEC FOLDER
"""

import json
import math
import re
import shutil
import subprocess
import sys
from fractions import Fraction
from pathlib import Path
from typing import Any, Callable
from xml.etree import ElementTree

PROGRAM, FOLDER = sys.argv[1], Path(sys.argv[2])
HOSTILE = 'a<b>&"\\*/}{$%#_^~\x01\x1b];'
HOSTILE_NAME = "`" + HOSTILE.replace("\\", "\\\\") + "`"
Point = tuple[float, float]


def run(script: str, *options: str) -> str:
    """What a script prints; it must not fail."""
    done = subprocess.run([PROGRAM, "--seed", "1", *options, "-e", 'load "classics"', "-e", script],
                          cwd=FOLDER, capture_output=True, text=True, check=False, timeout=300)
    assert done.returncode == 0, done.stderr
    return done.stdout


def elements(name: str, tag: str) -> list[ElementTree.Element]:
    """Of one kind, in an SVG file."""
    return list(ElementTree.parse(FOLDER / name).iter("{http://www.w3.org/2000/svg}" + tag))


def strokes(name: str) -> list[tuple[Point, Point]]:
    """The two ends of each unbroken line."""
    found = []
    for path in elements(name, "path"):
        for line in path.attrib["d"].split("M")[1:] if "stroke" in path.attrib else []:
            points = [(float(x), float(y)) for x, y in re.findall(r"([-\d.]+),([-\d.]+)", line)]
            found.append((points[0], points[-1]))
    return found


def places(name: str) -> dict[int, Point]:
    """The centre of each labelled vertex."""
    return {int(t.text or ""): (float(t.attrib["x"]), float(t.attrib["y"]) - 4.9)
            for t in elements(name, "text")}


def successors(part: Any, result: dict[int, int]) -> int:
    """Fills in each label's parent or its next on a cycle, from JSON. Returns the part's root."""
    if part["name"] == "Prod":
        root: int = part["children"][0]["labels"][0]
        for child in part["children"][1].get("children", []):
            result[successors(child, result)] = root
        return root
    roots = [successors(child, result) for child in part["children"]]
    if part["name"] == "Cycle":
        result.update(zip(roots, roots[1:] + roots[:1]))
    return 0


def drawn(cls: str, size: int, rank: int, name: str) -> dict[int, int]:
    """Shows an object in a file, and gives its successors."""
    what = f"{cls} {size} ({rank}^40 mod count({cls}, {size}))"
    result: dict[int, int] = {}
    successors(json.loads(run(f'show unrank {what} "{name}"; unrank {what} format = json')), result)
    return result


def assert_apart(at: dict[int, Point]) -> None:
    """No two discs meet."""
    assert all(math.dist(at[a], at[b]) >= 24 for a in at for b in at if a < b), "discs overlap"


def trees_are_tidy() -> None:
    """a tree's picture is tidy"""
    for rank in range(1000, 1030):
        parents = drawn("CayleyTree", 45, rank, "tree.svg")
        at = places("tree.svg")
        assert_apart(at)
        for v in set(parents.values()):
            xs = [at[c][0] for c in parents if parents[c] == v]
            assert abs(at[v][0] - (min(xs) + max(xs)) / 2) < 0.02, "a parent is off centre"
        for a in parents:
            assert abs(at[a][1] - at[parents[a]][1] - 44) < 0.02, "a child is on another level"
            assert all(at[parents[a]][0] <= at[parents[b]][0] for b in parents
                       if at[a][1] == at[b][1] and at[a][0] < at[b][0]), "edges cross"


def mappings_are_functions() -> None:
    """a mapping's arrows are its function"""
    for rank in range(1000, 1030):
        function = drawn("Mapping", 30, rank, "mapping.svg")
        at = places("mapping.svg")
        assert_apart(at)

        def nearest(p: Point, at: dict[int, Point] = at) -> int:
            return min(at, key=lambda v: math.dist(at[v], p))

        assert {nearest(a): nearest(b) for a, b in strokes("mapping.svg")} == function
        assert drawn("Mapping", 30, rank, "mapping.dot") == function
        text = (FOLDER / "mapping.dot").read_text()
        label = {n: int(k) for n, k in re.findall(r'(n\d+) \[label="Z\[(\d+)\]"', text)}
        edges = re.findall(r"(n\d+) -> (n\d+)( \[dir=back\])?", text)
        assert {label[b if back else a]: label[a if back else b] for a, b, back in edges} == function


def large_pictures() -> None:
    """100,000 nodes make one page, with every edge"""
    run('show draw PlaneTree 100000 "large.svg"')
    assert sum(p.attrib["d"].count("L") for p in elements("large.svg", "path")) == 99999
    assert int(elements("large.svg", "svg")[0].attrib["width"]) < 1500


def classics_fit() -> None:
    """every classic has pictures within 80 columns"""
    for name in re.findall(r"^([A-Z]\w+) ", run("help classics"), re.M):
        odd = name == "TangentTree"
        shows = "".join(f"show draw {name} {n + odd}; " for n in (4, 12, 60, 400))
        text = run(f'{shows} show {name} {4 + odd}; show {name}; show {name} {4 + odd} "all.svg"')
        assert max(map(len, text.splitlines())) <= 80, name
        count = int(run(f"count {name} {4 + odd}"))
        assert len(re.findall(r"#\d+", text)) == (count if count > 1 else 0), name
        assert elements("all.svg", "rect")


def bars_are_the_distribution() -> None:
    """the bars of a chart are Narayana's numbers"""
    run('leaf = Z; T = leaf + Z * Seq(T, card >= 1); plot dist T 11 leaf "bars.svg"')
    heights = [float(r.attrib["height"]) for r in elements("bars.svg", "rect")][1:-1]
    counts = [math.comb(10, k) * math.comb(10, k - 1) // 10 for k in range(1, 11)]
    assert len(heights) == 10
    assert all(abs(h - c * max(heights) / max(counts)) < 0.02 for h, c in zip(heights, counts))
    assert {"leaf", "probability"} <= {t.text for t in elements("bars.svg", "text")}


def hostile_pictures(extension: str) -> list[Path]:
    """An object, a word, a graph of rules and a chart, all with the same bad name."""
    name = HOSTILE_NAME
    kinds = ["show draw H 3", f"show draw Seq({name}) 2", "show H", f"plot dist H 3 {name}"]
    run(f"{name} = Atom; H = {name} * Set(H); "
        + "; ".join(f'{kind} "bad{i}.{extension}"' for i, kind in enumerate(kinds)))
    return [FOLDER / f"bad{i}.{extension}" for i in range(len(kinds))]


def texts_of(name: str) -> set[str]:
    """With a question mark or a space for a control character, all as one."""
    return {re.sub(r"[ ?\xa0]", "?", t.text or "") for t in elements(name, "text")}


SHOWN = re.sub(r"[\x00-\x1f]", "?", HOSTILE)


def names_stay_text() -> None:
    """names stay text in SVG, JSON and the terminal"""
    for path in hostile_pictures("svg"):
        assert any(SHOWN.replace("\\", "\\\\") in t or SHOWN in t for t in texts_of(path.name)), path
    script = f"{HOSTILE_NAME} = Atom; draw {HOSTILE_NAME} 1 format = json"
    assert json.loads(run(script))["name"] == HOSTILE
    assert json.loads(json.loads(run(script, "--json")))["name"] == HOSTILE
    assert "\x1b" not in run(f"{HOSTILE_NAME} = Atom; show {HOSTILE_NAME} 1; explain val {HOSTILE_NAME}")


def graphviz_reads() -> None:
    """names stay text in Graphviz"""
    for path in hostile_pictures("dot"):
        subprocess.run(["dot", "-Tsvg", "-o", FOLDER / "dot.svg", path], check=True, timeout=60)
        assert any('a<b>&"\\' in t and "*/}{$%#_^~" in t for t in texts_of("dot.svg")), path


def tikz_escapes() -> None:
    """names stay text in TikZ"""
    allowed = r"\\(begin|end|path|node|sffamily|footnotesize|text[a-z]+|[{}$&#%_])"
    for path in hostile_pictures("tex"):
        rest = re.sub(allowed, "", path.read_text())
        assert not re.search(r"[\\$&#%_^~<>\x00-\x09]", rest) and rest.count("{") == rest.count("}")


def latex_reads() -> None:
    """LaTeX sets the TikZ pictures"""
    inputs = "".join(f"\\input{{{path.name}}}\n\n" for path in hostile_pictures("tex"))
    (FOLDER / "all.tex").write_text("\\documentclass{article}\\usepackage{tikz}\\begin{document}\n"
                                    + inputs + "\\end{document}\n")
    subprocess.run(["pdflatex", "-halt-on-error", "all.tex"], cwd=FOLDER, check=True, timeout=120,
                   stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL)


def times(a: list[Fraction], b: list[Fraction]) -> list[Fraction]:
    """The product of two series of one length."""
    return [sum((a[k] * b[n - k] for k in range(n + 1)), Fraction(0)) for n in range(len(a))]


def series_iterates() -> None:
    """the iterates on series are Newton's"""
    rows = re.findall(r"^  T_\d+ (.*)", run("T = 1 + Z * T^3; explain gf T 8"), re.M)
    y = [Fraction(1)] + [Fraction(0)] * 7
    for row in rows:
        assert [Fraction(x) for x in re.findall(r"[\d/]+", row)[:8]] == y
        truth = [math.comb(3 * n, n) // (2 * n + 1) for n in range(8)]
        right = next((n for n in range(8) if y[n] != truth[n]), 8)
        assert len(row[:row.index("]")].split()) == right
        square = times(y, y)
        step = [h - x for h, x in zip([Fraction(1)] + times(square, y), y)]
        for n in range(8):
            step[n] += 3 * sum(square[k] * step[n - 1 - k] for k in range(n))
        y = [x + d for x, d in zip(y, step)]
    assert len(rows) == 4


def number_iterates() -> None:
    """the iterates on numbers are Newton's"""
    rows = re.findall(r"^ +\d+  ([\d.]+) ", run("B = 1 + Z*B*B; explain oracle B 0.23"), re.M)
    x, y = Fraction(23, 100), Fraction(1)
    for row in rows:
        assert abs(Fraction(row) - y) < Fraction(1, 10**14)
        y += (1 + x * y * y - y) / (1 - 2 * x * y)
    assert len(rows) == 6


def choices_are_true() -> None:
    """a draw's choices come up as often as it says, and make the object that draw gives"""
    for cls in ("RootedTree 6", "Mapping 3", "StrictPartition 9", "Bracelet 4",
                "Set(1 + 1 + Z, card = 3) 1", "Point(2 * Z + Z * Z)^2 3"):
        texts = run(f"for i in 1..1500 do explain draw {cls} end").split("Each choice is made")[1:]
        stated = {t[:t.index("The object is")]:
                  Fraction(re.findall(r"probabilities is ([\d/]+)", t)[0]) for t in texts}
        for choices, p in stated.items():
            hits = sum(t.startswith(choices + "The object is") for t in texts)
            assert abs(hits - 1500 * p) < 5 * math.sqrt(1500 * p) + 3, (cls, choices)
        assert run(f"draw {cls}").strip() in " ".join(texts[0].split())


def main() -> None:
    """One line for each test."""
    tests: list[tuple[Callable[[], None], str]] = [
        (trees_are_tidy, ""), (mappings_are_functions, ""), (large_pictures, ""), (classics_fit, ""),
        (bars_are_the_distribution, ""), (names_stay_text, ""), (graphviz_reads, "dot"),
        (tikz_escapes, ""), (latex_reads, "pdflatex"), (series_iterates, ""), (number_iterates, ""),
        (choices_are_true, "")]
    for test, tool in tests:
        if tool and (not shutil.which(tool) or (tool == "pdflatex" and subprocess.run(
                ["kpsewhich", "tikz.sty"], check=False, capture_output=True).returncode != 0)):
            print(f"UNSUPPORTED: {test.__doc__}, without {tool}")
            continue
        try:
            test()
            print(f"PASS: {test.__doc__}")
        except (AssertionError, subprocess.SubprocessError, ElementTree.ParseError) as failure:
            print(f"  {failure!r}\nFAIL: {test.__doc__}")


if __name__ == "__main__":
    main()
