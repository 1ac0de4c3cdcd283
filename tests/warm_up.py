"""Compile the solvers once, before several test processes would each do so at the same time."""

from concurrent.futures import ProcessPoolExecutor

from unifilar.registry import installed
from unifilar.service import section_service


def warm_up(name):
    section_service(name).warm_up()


if __name__ == "__main__":
    with ProcessPoolExecutor(2) as pool:
        list(pool.map(warm_up, reversed(installed("sections"))))
