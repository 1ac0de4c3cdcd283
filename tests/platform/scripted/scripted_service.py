"""The real power flow, which misbehaves on request: a study named `script: ACTION ARGUMENT`.

The folder on `PYTHONPATH` makes this the platform's `power_flow`, through its entry point.
"""

import os
import signal
import socket
import time
from pathlib import Path

from unifilar.checks import note
from unifilar.service import Split
from unifilar_power_flow import PowerFlowService


def script(job):
    name = job.study.name or ""
    return name.split()[1:] if name.startswith("script:") else [""]


class ScriptedPowerFlow(PowerFlowService):
    def calculate(self, job):
        action, *arguments = script(job)
        if action == "split":
            return Split([[number, float(arguments[1])] for number in range(int(arguments[0]))])
        if action == "sleep":
            for step in range(100):
                job.progress(step / 100)
                time.sleep(float(arguments[0]) / 100)
        elif action == "die":
            os.kill(os.getpid(), signal.SIGKILL)
        elif action == "allocate":
            bytearray(2**36)
        elif action == "socket":
            socket.socket().close()
        elif action == "tally":
            with Path(arguments[0]).open("a") as file:
                file.write("ran\n")
        result = super().calculate(job)
        if action == "nan":
            result["losses_kw"] = float("nan")
        return result

    def run_part(self, job, part):
        number, seconds = part
        if "fail" in script(job) and number == 3:
            raise ZeroDivisionError
        time.sleep(seconds)
        return number**2

    def merge(self, job, parts, outputs):
        result = super().calculate(job)
        result["warnings"].append(note("network.dead_buses", ids=outputs))
        return result
