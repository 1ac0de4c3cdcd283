"""Protection coordination: grades overcurrent devices, and chooses the settings left blank."""

from collections.abc import Iterable
from importlib import import_module

from unifilar.errors import Problem
from unifilar.schema.protection.inputs import Protection
from unifilar.schema.protection.results import ProtectionResult
from unifilar.schema.study import Study
from unifilar.service import Job, Need, SectionService


class ProtectionService(SectionService):
    def validate(self, study: Study) -> Iterable[Problem]:
        from unifilar_protection.validation import protection_problems

        return protection_problems(study, _input(study))

    def needs(self, study: Study) -> Iterable[Need]:
        """In a loop, only the power flow knows a device's load current."""
        from unifilar_protection.layout import Layout

        layout = Layout(study.network, _input(study).devices)
        return [Need("power_flow")] if any(layout.loaded_by_power_flow()) else []

    def warm_up(self) -> None:
        from unifilar.catalogs.curves import relay_curves
        from unifilar.catalogs.fuses import fuse_families

        import_module("unifilar_protection.coordination")
        relay_curves()
        fuse_families()

    def calculate(self, job: Job) -> ProtectionResult:
        from unifilar_protection.coordination import coordinate

        return coordinate(job, _input(job.study))


def _input(study: Study) -> Protection:
    return study.protection or Protection()
