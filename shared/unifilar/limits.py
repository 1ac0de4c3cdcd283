"""The limits of the public contract. Each method adds its own beside its code."""

MIB = 1024 * 1024

MAX_BODY_BYTES = 64 * MIB
MAX_UNPACKED_BYTES = 512 * MIB
MAX_NESTING = 32
MAX_BUSES = 100_000
MAX_RESULT_BYTES = 256 * MIB
MAX_JOB_TIME_S = 15 * 60
