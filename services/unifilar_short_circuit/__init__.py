"""Fault currents at every bus by three methods, and the duties of breakers."""

from collections.abc import Iterable, Mapping
from importlib import import_module
from typing import Any

from unifilar.errors import Problem
from unifilar.schema.short_circuit.maximum_case import MaximumCase
from unifilar.schema.short_circuit.results import ShortCircuitResult
from unifilar.schema.study import Study
from unifilar.service import Job, Need, SectionService


class ShortCircuitService(SectionService):
    def validate(self, study: Study) -> Iterable[Problem]:
        from unifilar_short_circuit.validation import problems

        return problems(study)

    def needs(self, study: Study) -> Iterable[Need]:
        options = study.short_circuit
        if options and options.prefault == "power_flow" and "classical" in options.methods_used:
            yield Need("power_flow")

    def warm_up(self) -> None:
        import_module("unifilar_short_circuit.section")

    def calculate(self, job: Job) -> ShortCircuitResult:
        from unifilar_short_circuit.section import calculate

        return calculate(job)

    def answer(self, job: Job, question: Mapping[str, Any]) -> MaximumCase:
        from unifilar_short_circuit.section import maximum_case

        return maximum_case(job, question["buses"])
