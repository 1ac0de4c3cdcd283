"""Which of an archive's models to import."""

from collections.abc import Sequence

from unifilar.errors import ProblemsError, problem


def main_file(asked: str | None, members: Sequence[str], candidates: Sequence[str]) -> str:
    """The member that the caller names, by its path or the end of it, or the only candidate."""
    if asked is not None:
        wanted = "/" + asked.replace("\\", "/").casefold().removeprefix("./")
        exact = [member for member in members if f"/{member.casefold()}" == wanted]
        named = exact or [member for member in members if member.casefold().endswith(wanted)]
        if not named:
            choices = _quoted(candidates or members)
            raise ProblemsError(problem("programs.no_main", name=asked[:200], candidates=choices))
        candidates = named
    if len(candidates) > 1:
        raise ProblemsError(problem("programs.several_models", candidates=_quoted(candidates)))
    return candidates[0]


def _quoted(members: Sequence[str]) -> list[str]:
    return [f"`{member}`" for member in members]
