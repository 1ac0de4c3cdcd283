"""The list of subcommands."""

from typing import Annotated

import typer

from unifilar import __version__
from unifilar_gateway.cli import imports, keys, processes, run, up

app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)
app.command()(run.run)
app.command("import")(imports.import_file)
app.command()(up.up)
app.command()(processes.gateway)
app.command()(processes.worker)
app.command()(processes.migrate)
app.add_typer(keys.app, name="keys")


def _print_version(asked: bool) -> None:
    if asked:
        print(__version__)
        raise typer.Exit


@app.callback()
def main(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Print the version.")
    ] = False,
) -> None:
    """The electrical studies that a utility asks for, from one description of the installation."""
