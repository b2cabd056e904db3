"""Compares what combspec prints with what release 0.1.0 printed for the scripts in this folder.

Usage: released.py COMBSPEC FOLDER [--freeze]

NAME.cs is run twice, against NAME.out and, with --json, against NAME.json. NAME.sh is run by sh,
with the program in $COMBSPEC, against NAME.out. Each runs in an empty folder under FOLDER, and must
end with status 0. Standard error is not compared, and an object in JSON may have gained keys.

--freeze writes the expected files instead. Use it only with the released program, after adding to
a script: what another program prints is no promise.
"""

import difflib
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
MOST_SHOWN = 40


def keeps(old: object, new: object) -> bool:
    """Whether a JSON value has all that the old one had."""
    if isinstance(old, dict) and isinstance(new, dict):
        return all(key in new and keeps(value, new[key]) for key, value in old.items())
    if isinstance(old, list) and isinstance(new, list):
        return len(old) == len(new) and all(map(keeps, old, new))
    return type(old) is type(new) and old == new


def only_gained_keys(old: str, new: str) -> bool:
    """Whether two lines are JSON with objects in it, and the new one keeps the old."""
    try:
        return '{"' in old and keeps(json.loads(old), json.loads(new))
    except ValueError:
        return False


def differences(wanted: str, found: str) -> list[str]:
    """The lines of a diff, which has none if the promise is kept."""
    old, new = wanted.split("\n"), found.split("\n")
    for i, (a, b) in enumerate(zip(old, new)):
        if a != b and only_gained_keys(a, b):
            new[i] = a
    return list(difflib.unified_diff(old, new, "released", "found", n=1, lineterm=""))


def check(program: str, command: list[str], expected: Path, freeze: bool) -> None:
    """Runs one command, and prints its verdict."""
    settings = {"COMBSPEC": program, "RELEASED": str(HERE), "LC_ALL": "C.UTF-8"}
    with tempfile.TemporaryDirectory(dir=sys.argv[2]) as folder:
        result = subprocess.run(command, cwd=folder, env={**os.environ, **settings}, check=False,
                                stdin=subprocess.DEVNULL, capture_output=True)
    if freeze and result.returncode == 0:
        expected.write_bytes(result.stdout)
    if result.returncode != 0:
        faults = [f"status {result.returncode}",
                  *result.stderr.decode(errors="replace").splitlines()[-MOST_SHOWN:]]
    else:
        faults = differences(expected.read_bytes().decode(), result.stdout.decode(errors="replace"))
    for line in faults[:MOST_SHOWN]:
        print(f"  {line[:300]}")
    print(f"{'FAIL' if faults else 'PASS'}: {expected.name}", flush=True)


def main() -> None:
    program, freeze = os.path.abspath(sys.argv[1]), sys.argv[3:] == ["--freeze"]
    for script in sorted(HERE.glob("*.cs")):
        check(program, [program, str(script)], script.with_suffix(".out"), freeze)
        check(program, [program, "--json", str(script)], script.with_suffix(".json"), freeze)
    for script in sorted(HERE.glob("*.sh")):
        check(program, ["sh", "-e", str(script)], script.with_suffix(".out"), freeze)


if __name__ == "__main__":
    main()
