"""The command line's commands. Each imports what it needs when it runs, to start quickly."""

import typer

from unifilar_gateway.cli.run import run

app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)
app.command()(run)


@app.callback()
def main() -> None:
    """The electrical studies that a utility asks for, from one description of the installation."""
