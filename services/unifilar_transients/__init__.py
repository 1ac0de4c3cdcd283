"""Electromagnetic transients: any circuit, lightning on lines, and two switching duties."""

from collections.abc import Iterable, Sequence
from typing import Any

from unifilar.errors import Problem
from unifilar.schema.study import Study
from unifilar.schema.transients.results import TransientsResult
from unifilar.service import Job, SectionService, Split


class TransientsService(SectionService):
    def validate(self, study: Study) -> Iterable[Problem]:
        from unifilar_transients.validation import transients_problems

        return transients_problems(study)

    def warm_up(self) -> None:
        from unifilar_transients.running import warm_up

        warm_up()

    def calculate(self, job: Job) -> TransientsResult | Split:
        from unifilar_transients.workload import is_light, parts_of, tasks_of

        tasks = tasks_of(job.study)
        if not is_light(tasks):
            return Split(parts_of(tasks))
        return self.merge(job, [tasks], [self.run_part(job, tasks)])

    def run_part(self, job: Job, part: Any) -> Any:
        from unifilar_transients.running import run_tasks
        from unifilar_transients.workload import Task

        return run_tasks(job.study, [Task(*task) for task in part], job.progress)

    def merge(self, job: Job, parts: Sequence[Any], outputs: Sequence[Any]) -> TransientsResult:
        from unifilar_transients.section import section_result
        from unifilar_transients.workload import Task

        done = {
            Task(*task): output
            for part, part_outputs in zip(parts, outputs, strict=True)
            for task, output in zip(part, part_outputs, strict=True)
        }
        return section_result(job.study, done)
