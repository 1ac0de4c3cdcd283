"""Steady-state voltages, currents and losses, with checks and a cable suggestion."""

from collections.abc import Iterable
from importlib import import_module

from unifilar.errors import Problem
from unifilar.schema.power_flow.results import PowerFlowResult
from unifilar.schema.study import Study
from unifilar.service import Job, SectionService


class PowerFlowService(SectionService):
    def validate(self, study: Study) -> Iterable[Problem]:
        from unifilar_power_flow.validation import study_problems

        return study_problems(study)

    def warm_up(self) -> None:
        import_module("unifilar_power_flow.section")

    def calculate(self, job: Job) -> PowerFlowResult:
        from unifilar_power_flow.section import calculate

        return calculate(job.study)
