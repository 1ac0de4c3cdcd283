"""`unifilar import`: a study document from another format."""

import sys
from pathlib import Path
from typing import Annotated

import orjson
import typer

import unifilar
from unifilar.messages import Words
from unifilar_gateway.cli.common import Exit, Lang, Url, errors_reported, fail


def import_file(
    file: Annotated[
        Path,
        typer.Argument(
            help="A GIS export, a workbook, a fault sheet or another program's network."
        ),
    ],
    profile: Annotated[
        str | None, typer.Option(help="A GIS profile: `ecuador`, `generic` or a YAML file.")
    ] = None,
    main: Annotated[
        str | None, typer.Option(help="The main file, in an archive that holds several models.")
    ] = None,
    settings: Annotated[
        list[str] | None,
        typer.Option(
            "--set", metavar="NAME=VALUE", help="An option of the format. May be repeated."
        ),
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON instead of YAML.")] = False,
    lang: Lang = None,
    url: Url = None,
) -> None:
    """Print the study made from another format, with what was assumed, repaired or skipped."""
    words = Words(lang or "en")
    options = {"main": main} if main else {}
    for setting in settings or ():
        name, equals, value = setting.partition("=")
        if not equals:
            fail(words("cli.bad_setting", setting=setting), Exit.BAD_INPUT)
        options[name] = value
    is_file = profile is not None and (Path(profile).is_file() or bool(Path(profile).suffix))
    importer = unifilar.Client(url).import_file if url else unifilar.import_file
    try:
        with errors_reported():
            study = importer(
                file,
                profile=Path(profile) if profile and is_file else profile,
                language=lang,
                **options,
            )
    except OSError as error:
        fail(
            words("cli.unreadable", path=str(error.filename), cause=error.strerror), Exit.BAD_INPUT
        )
    if as_json:
        sys.stdout.buffer.write(orjson.dumps(study, option=orjson.OPT_INDENT_2) + b"\n")
    else:
        from unifilar.intake.yaml_writer import write_yaml

        sys.stdout.buffer.write(write_yaml(study).encode())
