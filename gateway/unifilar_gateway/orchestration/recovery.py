"""Finding work that a crash left behind. Every gateway does it, and they do not collide."""

from unifilar.logs import about_study
from unifilar_gateway.orchestration.orchestrator import Orchestrator
from unifilar_gateway.storage import jobs, studies

_PUBLISHING_S = 5
"""A job this young may just be on its way from the database to the broker."""


async def recover(orchestrator: Orchestrator) -> None:
    """Publish the jobs that the broker lacks, and conclude the studies whose jobs have all ended.

    The broker is asked what it holds, so a job that is merely waiting in a long queue is left be.
    """
    database, broker = orchestrator.database, orchestrator.broker
    async with database.statements() as connection:
        moment = await jobs.clock(connection, _PUBLISHING_S)
        overdue = await jobs.out_since(connection, moment)
        stalled = await studies.stalled(connection)
    if overdue and broker.connected:
        await broker.declare()
        held = await broker.held_jobs()
        for job in overdue:
            if job not in held:
                with about_study(job.study_id):
                    await orchestrator.republish(job, moment)
    for study_id in stalled:
        with about_study(study_id):
            await orchestrator.advance(study_id)
