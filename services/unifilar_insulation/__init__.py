"""Insulation coordination of equipment, and insulation of overhead lines."""

from collections.abc import Iterable
from importlib import import_module

from unifilar.errors import Problem
from unifilar.schema.insulation.results import InsulationResult
from unifilar.schema.short_circuit.maximum_case import maximum_case_at
from unifilar.schema.study import Study
from unifilar.service import Job, Need, SectionService


class InsulationService(SectionService):
    def validate(self, study: Study) -> Iterable[Problem]:
        from unifilar_insulation.validation import insulation_problems

        return insulation_problems(study)

    def needs(self, study: Study) -> Iterable[Need]:
        assert study.insulation is not None
        buses = [item.impedance_bus for item in study.insulation.equipment if item.impedance_bus]
        return [Need("short_circuit", maximum_case_at(buses))] if buses else []

    def warm_up(self) -> None:
        import_module("unifilar_insulation.section")

    def calculate(self, job: Job) -> InsulationResult:
        from unifilar_insulation.section import calculate_insulation

        return calculate_insulation(job.study, job.needed.get("short_circuit"), job.progress)
