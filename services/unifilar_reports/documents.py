"""Which function makes each document."""

from collections.abc import Callable, Mapping
from typing import TypeAlias

import orjson

from unifilar.messages import Words
from unifilar.runtime import collector_paused
from unifilar.schema.document import ResultDocument
from unifilar.schema.study import Study
from unifilar.service import Conversion
from unifilar.translation import translate

Maker: TypeAlias = Callable[[Study, ResultDocument, Words], bytes]

_MAKERS: Mapping[str, Maker] = {}


def make(request: Conversion) -> bytes:
    with collector_paused():
        study = Study.model_validate_json(request.files["study"])
        result: ResultDocument = orjson.loads(request.files["result"])
    if request.language != study.language:
        translate(result, request.language)
    return _MAKERS[request.operation](study, result, Words(request.language))
