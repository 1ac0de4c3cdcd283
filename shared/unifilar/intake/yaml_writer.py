"""YAML that reads back as it was, here and in programs that follow YAML 1.1."""

import re
from typing import Any

import yaml

_LINE_WIDTH = 200


class _Dumper(yaml.CSafeDumper):
    def ignore_aliases(self, data: Any) -> bool:
        return True

    def serialize(self, node: Any) -> None:
        node.flow_style = False  # Innermost mappings take one line each, but never the document.
        super().serialize(node)


# Text that PyYAML leaves bare, but that `yaml_reader` would take for a number or a constant.
_Dumper.add_implicit_resolver(
    "tag:yaml.org,2002:float",
    re.compile(
        r"(?i)^(?:[-+]?\.?\d[\d.]*(?:e[-+]?\d+)?|[-+]?\.(?:inf|nan)|true|false|null)$",
        re.IGNORECASE,
    ),
    list("-+.0123456789tTfFnN"),
)


def write_yaml(document: Any) -> str:
    return yaml.dump(
        document,
        Dumper=_Dumper,
        sort_keys=False,
        allow_unicode=True,
        default_flow_style=None,
        width=_LINE_WIDTH,
    )
