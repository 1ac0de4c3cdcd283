"""Catalogue figures with their origins. Each file in `data/` has a typed loader here."""

from functools import cache
from importlib.resources import files
from typing import Any

import yaml

_DATA = files(__package__).joinpath("data")


def catalog_names() -> list[str]:
    return sorted(f.name.removesuffix(".yaml") for f in _DATA.iterdir() if f.name.endswith(".yaml"))


@cache
def catalog_data(name: str) -> Any:
    """A catalogue as it is written, which is also what `/v1/catalogs/{name}` serves."""
    return yaml.load(_DATA.joinpath(f"{name}.yaml").read_text(encoding="utf-8"), yaml.CSafeLoader)
