"""Request bodies, refused as soon as they pass the limit."""

from dataclasses import dataclass, field

from fastapi import Request
from starlette.datastructures import UploadFile
from starlette.exceptions import HTTPException
from starlette.types import Message

from unifilar.errors import InputError, Problem, ProblemsError, over_limit, problem
from unifilar.limits import MAX_BODY_BYTES, MIB
from unifilar_gateway.api.problems import language_of

_MOST_FORM_PARTS = 32


@dataclass
class Upload:
    """A body sent as it is, or a form's `file` with its other parts."""

    data: bytes
    filename: str | None = None
    fields: dict[str, str] = field(default_factory=dict)
    files: dict[str, bytes] = field(default_factory=dict)


async def read_upload(request: Request) -> Upload:
    """The content tells JSON from YAML and the rest, so only a form's media type matters."""
    too_large = over_limit("input.too_large", limit_mib=MAX_BODY_BYTES // MIB)
    declared = request.headers.get("content-length", "")
    if declared.isdecimal() and int(declared) > MAX_BODY_BYTES:
        raise _refusal(request, too_large)
    received = 0

    async def receive() -> Message:
        nonlocal received
        message = await request.receive()
        received += len(message.get("body", b""))
        if received > MAX_BODY_BYTES:
            raise _refusal(request, too_large)
        return message

    limited = Request(request.scope, receive)
    if request.headers.get("content-type", "").lower().startswith("multipart/form-data"):
        return await _read_form(limited)
    return Upload(await limited.body())


async def _read_form(request: Request) -> Upload:
    upload = Upload(b"")
    try:
        async with request.form(max_files=_MOST_FORM_PARTS, max_fields=_MOST_FORM_PARTS) as form:
            for name, part in form.items():
                if not isinstance(part, UploadFile):
                    upload.fields[name] = part
                elif name == "file":
                    upload.data, upload.filename = await part.read(), part.filename
                else:
                    upload.files[name] = await part.read()
    except HTTPException:
        raise _refusal(request, problem("api.bad_form")) from None
    if not upload.data:
        raise _refusal(request, problem("api.bad_form"))
    return upload


def _refusal(request: Request, found: Problem) -> InputError:
    return ProblemsError(found).worded(language_of(request))
