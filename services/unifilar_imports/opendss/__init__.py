"""OpenDSS scripts. They are parsed here, against an allow-list, and never given to the engine."""

import re
from collections import defaultdict
from typing import Any

from unifilar.errors import ProblemsError, problem
from unifilar_imports.opendss.conversion import study_from
from unifilar_imports.opendss.script import Script, member_named
from unifilar_imports.options import Options
from unifilar_imports.programs.main_file import main_file
from unifilar_imports.report import ImportReport
from unifilar_imports.upload import Upload

_LINE_START = r"(?i)(?:^|[\r\n])[ \t]*"
_NEW = _LINE_START + r"""new[ \t]+(?:object[ \t]*=[ \t]*)?["'(\[]?"""
_NEW_OBJECT = re.compile(_NEW + r"\w+\.")
_NEW_CIRCUIT = re.compile(_NEW + r"circuit\.")
_REDIRECT = re.compile(
    _LINE_START + r"""(?:red|com)\w*[ \t]+(?:file=)?(?:["'(\[]([^"')\]\r\n]+)|([^\s!]+))"""
)


def recognises(upload: Upload) -> bool:
    return bool(_scripts(upload))


def read(upload: Upload, options: Options, report: ImportReport) -> dict[str, Any]:
    scripts = _scripts(upload)
    main = main_file(options.get("main"), list(upload.members), _models(upload, scripts) or scripts)
    script = Script(upload, report)
    script.read(main)
    if script.name is None:
        raise ProblemsError(problem("opendss.no_circuit", file=main))
    return study_from(script)


def _scripts(upload: Upload) -> list[str]:
    named = set(upload.ending_in(".dss"))
    return [m for m in upload.members if m in named or _NEW_OBJECT.search(upload.head(m))]


def _models(upload: Upload, scripts: list[str]) -> list[str]:
    """The scripts that lead to a circuit's definition, and that no other script reads."""
    readers: dict[str | None, list[str]] = defaultdict(list)
    pending = []
    for script in scripts:
        text = upload.head(script, size=len(upload.members[script]))
        for match in _REDIRECT.finditer(text):
            readers[member_named(upload, match[1] or match[2], beside=script)].append(script)
        if _NEW_CIRCUIT.search(text):
            pending.append(script)
    models: set[str] = set()
    while pending:
        if (script := pending.pop()) not in models:
            models.add(script)
            pending += readers[script]
    return sorted([script for script in models if not readers[script]] or models)
