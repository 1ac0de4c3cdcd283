"""Run the named benchmarks, or all of them, and print a Markdown table for each."""

import os
import pkgutil
import sys
from importlib import import_module
from pathlib import Path

from benchmarks.harness import Finding

_PREFIX = "bench_"


def _reach(finding: Finding) -> str:
    if finding.at_least is not None:
        return f"≥ {finding.at_least:g}, {'met' if finding.ratio >= finding.at_least else 'MISSED'}"
    if finding.at_most is not None:
        return f"≤ {finding.at_most:g}, {'met' if finding.ratio <= finding.at_most else 'MISSED'}"
    return ""


def main() -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    modules = (module.name for module in pkgutil.iter_modules([str(Path(__file__).parent)]))
    known = [name.removeprefix(_PREFIX) for name in modules if name.startswith(_PREFIX)]
    if unknown := set(sys.argv[1:]) - set(known):
        sys.exit(f"No benchmark is called {', '.join(unknown)}. There are: {', '.join(known)}.")
    for name in sys.argv[1:] or known:
        print(f"\n## {name}\n\n| work | ratio | target | measured |\n| --- | --- | --- | --- |")
        for found in import_module(f"benchmarks.{_PREFIX}{name}").run():
            row = (found.work, f"{found.ratio:.3g}", _reach(found), found.detail)
            print(f"| {' | '.join(row)} |", flush=True)


if __name__ == "__main__":
    main()
