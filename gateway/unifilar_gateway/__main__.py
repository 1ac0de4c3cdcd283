"""``python -m unifilar_gateway`` is the `unifilar` command."""

from unifilar_gateway.cli import main

main()
