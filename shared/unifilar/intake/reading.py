"""Plain data from a JSON or YAML file."""

import json
from collections import Counter
from typing import Any

from unifilar.errors import ProblemsError, over_limit, problem
from unifilar.intake.text import decode_text
from unifilar.intake.yaml_reader import read_yaml
from unifilar.limits import MAX_BODY_BYTES, MAX_NESTING, MIB
from unifilar.messages import Language
from unifilar.schema.study import SECTIONS


class RepeatedKeys(dict[str, Any]):
    """A JSON object that gave some keys twice. Validation reports them with their pointers."""

    repeated: list[str]


def read_document(data: bytes, *, language: Language = "en") -> Any:
    """The data in a JSON or YAML file, told apart by content. Raises `InputError`."""
    try:
        if len(data) > MAX_BODY_BYTES:
            raise ProblemsError(over_limit("input.too_large", limit_mib=MAX_BODY_BYTES // MIB))
        return _parse(decode_text(data))
    except ProblemsError as error:
        raise error.worded(language) from None


def _parse(text: str) -> Any:
    if not text.lstrip().startswith(("{", "[")):
        return _with_empty_sections(read_yaml(text))
    try:
        return json.loads(text, object_pairs_hook=_object)
    except RecursionError:
        raise ProblemsError(over_limit("input.too_deep", limit=MAX_NESTING)) from None
    except json.JSONDecodeError as error:
        # YAML may also open with a brace, but then without quoting its first key.
        if not text.lstrip("{[ \t\r\n").startswith('"'):
            return _with_empty_sections(read_yaml(text))
        place = {"line": error.lineno, "column": error.colno}
        raise ProblemsError(problem("input.bad_json", (), detail=error.msg, **place)) from None
    except ValueError:
        raise ProblemsError(problem("input.number_too_long")) from None


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    plain = dict(pairs)
    if len(plain) == len(pairs):
        return plain
    marked = RepeatedKeys(plain)
    marked.repeated = [key for key, count in Counter(k for k, _ in pairs).items() if count > 1]
    return marked


def _with_empty_sections(document: Any) -> Any:
    """In YAML, `power_flow:` with nothing after it asks for the section, as `{}` does."""
    if isinstance(document, dict):
        document.update({name: {} for name in SECTIONS if document.get(name, ...) is None})
    return document
