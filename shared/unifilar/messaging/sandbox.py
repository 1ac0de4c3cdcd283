"""Confinement of the child processes that read what callers send. It takes effect on Linux."""

import ctypes
import errno
import logging
import platform
import struct
import sys

from unifilar.limits import MIB

log = logging.getLogger(__name__)

# By machine: the kernel's audit name for it, and its number for socket().
_SOCKET_CALLS = {"x86_64": (0xC000003E, 41), "aarch64": (0xC00000B7, 198)}
_PR_SET_SECCOMP, _PR_SET_NO_NEW_PRIVS, _SECCOMP_MODE_FILTER = 22, 38, 2
_LOAD, _JUMP_IF_EQUAL, _RETURN = 0x20, 0x15, 0x06
_CALL_NUMBER, _ARCHITECTURE = 0, 4
_ALLOW, _REFUSE = 0x7FFF0000, 0x00050000 | errno.EPERM


def limit_memory(megabytes: int) -> None:
    """Past the limit an allocation raises MemoryError, instead of the machine running out."""
    if sys.platform == "linux":
        import resource

        _, hard = resource.getrlimit(resource.RLIMIT_DATA)
        wanted = megabytes * MIB if hard == resource.RLIM_INFINITY else min(hard, megabytes * MIB)
        resource.setrlimit(resource.RLIMIT_DATA, (wanted, hard))


def forbid_network() -> None:
    """Make socket() fail from here on, in native libraries such as GDAL too. Needs no privilege."""
    if sys.platform != "linux" or platform.machine() not in _SOCKET_CALLS:
        return
    architecture, socket_call = _SOCKET_CALLS[platform.machine()]
    steps = [  # Each is an operation, the steps to skip if true and if false, and an operand.
        (_LOAD, 0, 0, _ARCHITECTURE),
        (_JUMP_IF_EQUAL, 0, 2, architecture),
        (_LOAD, 0, 0, _CALL_NUMBER),
        (_JUMP_IF_EQUAL, 0, 1, socket_call),
        (_RETURN, 0, 0, _REFUSE),
        (_RETURN, 0, 0, _ALLOW),
    ]
    code = ctypes.create_string_buffer(b"".join(struct.pack("HBBI", *step) for step in steps))
    program = ctypes.create_string_buffer(struct.pack("HP", len(steps), ctypes.addressof(code)))
    prctl = ctypes.CDLL(None, use_errno=True).prctl
    prctl.argtypes = [ctypes.c_int, *[ctypes.c_ulong] * 4]
    if prctl(_PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) or prctl(
        _PR_SET_SECCOMP, _SECCOMP_MODE_FILTER, ctypes.addressof(program), 0, 0
    ):
        log.warning("this kernel has no seccomp filters, so child processes keep their network")
