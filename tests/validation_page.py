"""Write `docs/validation.md` from the comparisons that the tests make: `make validation`."""

import json
import os
import subprocess
import sys
import tempfile
from itertools import groupby
from pathlib import Path

from tests.support import ROOT
from unifilar.messages import Words

PAGE = ROOT / "docs" / "validation.md"
HEAD = Path(__file__).with_name("validation_head.md")
PARTS = {
    "Independent values": ("published", "peer", "analytic"),
    "Recomputed values": ("recomputed",),
}


def comparisons():
    with tempfile.TemporaryDirectory() as folder:
        log = Path(folder, "references.jsonl")
        tests = [sys.executable, "-m", "pytest", "-q", "tests/shared", "tests/services"]
        subprocess.run(
            tests, cwd=ROOT, env=os.environ | {"UNIFILAR_REFERENCE_LOG": str(log)}, check=True
        )
        rows = [tuple(json.loads(line)) for line in log.read_text(encoding="utf-8").splitlines()]
    return sorted(dict.fromkeys(rows), key=lambda row: row[0].casefold())


def difference(theirs, ours):
    if theirs == 0:
        return f"{ours:.2g}"
    percent = 100 * (ours - theirs) / abs(theirs)
    return "< 0.001 %" if abs(percent) < 0.001 else f"{percent:+.2g} %"


def table(rows):
    yield "| quantity | source | kind | its value | ours | difference |"
    yield "| --- | --- | --- | ---: | ---: | ---: |"
    before = None
    for _, quantity, unit, origin, source, theirs, ours in rows:
        named = f"{quantity} ({unit})" if unit else quantity
        values = [Words().number(value, digits=6) for value in (theirs, ours)]
        cells = [
            named,
            "the same" if source == before else source,
            origin,
            *values,
            difference(theirs, ours),
        ]
        yield "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |"
        before = source


def main():
    rows, lines = comparisons(), [HEAD.read_text(encoding="utf-8")]
    for title, origins in PARTS.items():
        lines += [f"## {title}", ""]
        for method, group in groupby(
            (row for row in rows if row[3] in origins), lambda row: row[0]
        ):
            lines += [f"### {method[0].upper()}{method[1:]}", "", *table(group), ""]
    PAGE.write_text("\n".join(lines), encoding="utf-8")


if __name__ == "__main__":
    main()
