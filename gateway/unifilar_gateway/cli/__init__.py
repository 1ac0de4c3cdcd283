"""The `unifilar` command. Each subcommand imports what it needs when it runs, to start quickly."""

import sys

from unifilar.runtime import prepare_process


def main() -> None:
    prepare_process()
    for stream in (sys.stdout, sys.stderr):  # A console that lacks Ω must not stop a result.
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="replace")
    from unifilar_gateway.cli.commands import app

    app(prog_name="unifilar")
