"""Power-frequency safety of an earth electrode, by IEEE Std 80 and by a field solver."""

from collections.abc import Iterable, Iterator

from unifilar.errors import Problem
from unifilar.schema.grounding.results import GroundingResult
from unifilar.schema.short_circuit.maximum_case import maximum_case_at
from unifilar.schema.study import Study
from unifilar.service import Job, Need, SectionService


class GroundingService(SectionService):
    def validate(self, study: Study) -> Iterable[Problem]:
        from unifilar_grounding.validation import grounding_problems

        return grounding_problems(study)

    def needs(self, study: Study) -> Iterator[Need]:
        from unifilar_grounding.fault_site import fault_site

        if site := fault_site(study):
            yield Need("short_circuit", maximum_case_at(site.buses))

    def warm_up(self) -> None:
        from unifilar_grounding.calculation import warm_up

        warm_up()

    def calculate(self, job: Job) -> GroundingResult:
        from unifilar_grounding.calculation import calculate

        return calculate(job)
