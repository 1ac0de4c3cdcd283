"""The figures behind a line's choice of structure, insulator and arrester."""

from collections.abc import Iterator

from unifilar.catalogs.arresters import ArresterRatings, arrester_types
from unifilar.catalogs.insulators import InsulatorString, insulator_types
from unifilar.catalogs.structures import structure_types
from unifilar.errors import Path, Problem, problem
from unifilar.notebook import note_for
from unifilar.schema.overhead import LineArrester, LineInsulator, OverheadLine
from unifilar.schema.results import Note


def string_of(insulator: LineInsulator) -> InsulatorString:
    """The string's figures at standard atmosphere. A type without `units` is one unit."""
    if insulator.type is not None:
        return insulator_types()[insulator.type][insulator.units or 1]
    return InsulatorString(**insulator.model_dump())


def arrester_of(choice: str | LineArrester) -> ArresterRatings:
    """The ratings, and through them the curve, that an `ArresterChoice` stands for."""
    if isinstance(choice, str):
        return arrester_types()[choice]
    return ArresterRatings(type=None, **choice.model_dump())


def arrester_curve_problems(choice: str | LineArrester, at: Path) -> Iterator[Problem]:
    """For whoever needs the whole curve: ratings that give one that does not rise."""
    arrester = arrester_of(choice)
    if arrester.residual_kv <= arrester.least_residual_kv:
        yield problem(
            "overhead.residual_too_low", (*at, "residual_kv"), least_kv=arrester.least_residual_kv
        )


def structure_assumptions(line: OverheadLine) -> Iterator[Note]:
    """What a catalogue structure's origin leaves open, and a sag that was not given."""
    if isinstance(line.structure, str):
        assumed = [f"`{name}`" for name in structure_types()[line.structure].assumed]
        yield note_for("overhead.structure_assumed", line.id, type=line.structure, fields=assumed)
    if line.structure is not None and not line.given("sag_m"):
        yield note_for("overhead.no_sag", line.id)


def insulator_warnings(string: InsulatorString, subject: str) -> Iterator[Note]:
    """A polarity that stands in for the other, and figures that are unconfirmed or borrowed."""
    if string.positive_kv is None or string.negative_kv is None:
        missing = "positive_kv" if string.positive_kv is None else "negative_kv"
        yield note_for("overhead.one_polarity", subject, missing=missing)
    if string.unconfirmed:
        fields = [f"`{name}`" for name in string.unconfirmed]
        yield note_for("overhead.insulator_unconfirmed", subject, type=string.type, fields=fields)
    if string.strings_assumed:
        yield note_for("overhead.strings_assumed", subject, type=string.type)


def arrester_warnings(arrester: ArresterRatings, subject: str) -> Iterator[Note]:
    if arrester.generic:
        yield note_for("overhead.generic_arrester", subject, type=arrester.type)
