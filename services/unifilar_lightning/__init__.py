"""Lightning protection of structures: risk, air terminals and down conductors."""

from collections.abc import Iterable
from importlib import import_module

from unifilar.errors import Problem
from unifilar.flash_density import flash_density_problems
from unifilar.schema.lightning.results import LightningResult
from unifilar.schema.study import Study
from unifilar.service import Job, SectionService


class LightningService(SectionService):
    def validate(self, study: Study) -> Iterable[Problem]:
        return flash_density_problems(study.site)

    def warm_up(self) -> None:
        import_module("unifilar_lightning.section")

    def calculate(self, job: Job) -> LightningResult:
        from unifilar_lightning.section import calculate_lightning

        assert job.study.lightning is not None
        return calculate_lightning(job.study.lightning, job.study.site, job.progress)
