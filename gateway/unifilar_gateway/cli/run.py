"""`unifilar run`: one study, in this process or on a platform."""

import sys
from pathlib import Path
from typing import Annotated

import orjson
import typer

from unifilar.messages import Language


def run(
    file: Annotated[Path, typer.Argument(help="A study in JSON or YAML.")],
    as_json: Annotated[
        bool, typer.Option("--json", help="Print only the result document.")
    ] = False,
    lang: Annotated[Language | None, typer.Option(help="Replaces the study's language.")] = None,
) -> None:
    """Calculate one study."""
    import unifilar
    from unifilar_gateway.cli.terminal import print_result

    try:
        study = unifilar.load_study(file, language=lang)
    except unifilar.InputError as error:
        print(error, file=sys.stderr)
        raise typer.Exit(2) from None
    result = unifilar.run(study)
    if as_json:
        sys.stdout.buffer.write(orjson.dumps(result) + b"\n")
    else:
        print_result(study, result)
    raise typer.Exit({"pass": 0, "fail": 1, None: 3}[result["verdict"]])
