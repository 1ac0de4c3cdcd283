"""A child process's or a worker's answer, as the caller who waits for it must see it."""

from unifilar.errors import ProblemsError, over_limit, problem
from unifilar.messages import Language
from unifilar.messaging.envelope import Envelope
from unifilar.messaging.outcomes import raise_if_refused


def require_done(answer: Envelope, language: Language) -> Envelope:
    """The answer, if the work was done. Otherwise `InputError`: it is the input that stopped it."""
    raise_if_refused(answer)
    if answer.header["kind"] == "stopped":
        code = answer.header["code"]
        kind = problem if code == "internal_error" else over_limit
        raise ProblemsError(kind(f"run.{code}", **answer.header["figures"])).worded(language)
    return answer
