"""The `unifilar` command."""


def main() -> None:
    from unifilar_gateway.cli.commands import app

    app()
