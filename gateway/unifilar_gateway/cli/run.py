"""`unifilar run`: one study, in this process or on a platform."""

import sys
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import orjson
import typer

import unifilar
from unifilar.documents import DOCUMENTS
from unifilar.messages import Language, Words
from unifilar_gateway.cli.common import Exit, Lang, Url, errors_reported, fail, printable, read_file

if TYPE_CHECKING:
    from unifilar import ResultDocument, Study

    Calculated = tuple[Study, ResultDocument, Callable[[str], bytes]]
    """The study, its result, and a function that makes a document of it."""

_DOCUMENTS_BY_SUFFIX = {Path(name).suffix: name for name in DOCUMENTS}
_EXITS = {"pass": Exit.PASSES, "fail": Exit.FAILS_A_CHECK, None: Exit.NOT_CALCULATED}


def run(
    file: Annotated[Path, typer.Argument(help="A study in JSON or YAML, or a plant workbook.")],
    as_json: Annotated[
        bool, typer.Option("--json", help="Print only the result document.")
    ] = False,
    report: Annotated[
        list[Path] | None,
        typer.Option(
            help=f"Also write a document, chosen by its ending: {', '.join(_DOCUMENTS_BY_SUFFIX)}."
            " May be repeated."
        ),
    ] = None,
    lang: Lang = None,
    url: Url = None,
) -> None:
    """Calculate one study. Exits 0 if it passes, 1 if a check fails, 2 on bad input, else 3."""
    _check_reports(report or [], file, Words(lang or "en"))
    data = read_file(file, lang)
    with errors_reported():
        study, result, make = _on_platform(data, lang, url) if url else _here(data, lang)
        if as_json:
            sys.stdout.buffer.write(orjson.dumps(result) + b"\n")
        else:
            from unifilar_gateway.cli.terminal import print_result

            print_result(study, result)
        for path in report or ():
            _write(path, make(_DOCUMENTS_BY_SUFFIX[path.suffix.lower()]), Words(study.language))
    raise typer.Exit(_EXITS[result["verdict"]])


def _check_reports(paths: list[Path], study_file: Path, words: Words) -> None:
    """Before the calculation, which may be long."""
    for path in paths:
        if path.suffix.lower() not in _DOCUMENTS_BY_SUFFIX:
            endings = list(_DOCUMENTS_BY_SUFFIX)
            fail(words("cli.bad_ending", path=str(path), endings=endings), Exit.BAD_INPUT)
        if path.resolve() == study_file.resolve():
            fail(words("cli.would_overwrite", path=str(path)), Exit.BAD_INPUT)


def _here(data: bytes, language: Language | None) -> "Calculated":
    from unifilar.intake import read_study
    from unifilar_gateway.cli.progress import progress_display

    study = read_study(data, language=language)
    with progress_display(Words(study.language)) as show:
        result = unifilar.run(study, on_progress=show)
    return study, result, lambda name: unifilar.render(study, result, name)


def _on_platform(data: bytes, language: Language | None, url: str) -> "Calculated":
    from unifilar_gateway.cli.progress import progress_display

    client = unifilar.Client(url)
    study_id = client.submit(data, language=language)["id"]
    try:
        study = client.input(study_id)
        with progress_display(Words(study.language)) as show:
            result = client.wait(study_id, on_progress=show)
    except KeyboardInterrupt:
        client.cancel(study_id)
        raise
    return study, result, lambda name: client.document(study_id, name)


def _write(path: Path, content: bytes, words: Words) -> None:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
    except OSError as error:
        fail(words("cli.unwritable", path=str(path), cause=error.strerror), Exit.NOT_CALCULATED)
    sys.stdout.flush()
    print(printable(words("cli.written", path=str(path))), file=sys.stderr)
