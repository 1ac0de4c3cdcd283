"""The readers' messages are named in ways that the shared check of ids does not follow."""

import ast

from tests.support import ROOT
from unifilar.messages import catalogue

TOPICS = ("programs", "opendss", "pandapower", "cymdist", "fault_sheet")
PREFIXES = {"NotModelledError": "programs.reasons.", "fault": "programs.expected."}


def ids_in(tree):
    for node in ast.walk(tree):
        if isinstance(node, ast.Call) and node.args and isinstance(node.args[-1], ast.Constant):
            name = getattr(node.func, "id", None) or getattr(node.func, "attr", None)
            if name in PREFIXES:
                yield PREFIXES[name] + node.args[-1].value
        elif isinstance(node, ast.Constant) and isinstance(node.value, str):
            topic, _, key = node.value.partition(".")
            if topic in TOPICS and key.isidentifier():
                yield node.value


def test_the_readers_use_every_text_and_no_other():
    folder = ROOT / "services" / "unifilar_imports"
    files = [file for topic in TOPICS for file in (folder / topic).glob("*.py")]
    used = {name for file in files for name in ids_in(ast.parse(file.read_text(encoding="utf-8")))}

    assert used == {name for topic in TOPICS for name in catalogue("en", topic)}
