"""How many threads and how much memory DuckDB may use.

They are chosen together. DuckDB would take a thread for each core, and runs out of memory if each gets too little.
"""

import os
import re
from dataclasses import dataclass
from functools import cache

import duckdb

from pipeline.errors import UsageError, quoted

_MB = 10**6
_BYTES_PER_THREAD = 500 * _MB
"""The whole country builds with this much. dbt_project/profiles.yml repeats it for plain dbt."""
_LEAST_FOR_A_BUILD = 1000 * _MB
_MOST_THREADS_FOR_A_BUILD = 8
_UNITS = {"m": 10**6, "g": 10**9, "t": 10**12, "mi": 2**20, "gi": 2**30, "ti": 2**40}


@dataclass(frozen=True)
class Resources:
    threads: int
    memory_bytes: int

    @property
    def memory_limit(self) -> str:
        return f"{self.memory_bytes // _MB}MB"


def _bytes_of(text: str) -> int | None:
    match = re.fullmatch(r"([0-9]+(?:[.,][0-9]{1,2})?) *([mgt]i?)b?", text.strip().lower())
    if not match:
        return None
    return int(float(match[1].replace(",", ".")) * _UNITS[match[2]])


def _users_memory() -> int | None:
    text = os.environ.get("OBCE_MEMORY", "").strip()
    if not text:
        return None
    size = _bytes_of(text)
    if size is None or size < 100 * _MB:
        raise UsageError(f"OBCE_MEMORY is {quoted(text)}. Give a size of 100MB or more with its unit, such as 4GB.")
    return size


def _users_threads() -> int | None:
    text = os.environ.get("OBCE_THREADS", "").strip()
    if not text:
        return None
    if not re.fullmatch(r"[1-9][0-9]{0,2}", text):
        raise UsageError(f"OBCE_THREADS is {quoted(text)}. Give a whole number from 1 to 999.")
    return int(text)


@cache
def _machine() -> Resources:
    """What DuckDB would take by itself, since it knows the limits of containers and of Slurm."""
    with duckdb.connect() as connection:
        query = "select current_setting('threads'), current_setting('memory_limit')"
        ((threads, memory),) = connection.execute(query).fetchall()
    return Resources(threads, _bytes_of(memory) or _LEAST_FOR_A_BUILD)


def _threads_within(memory_bytes: int, cores: int) -> int:
    return max(1, min(cores, memory_bytes // _BYTES_PER_THREAD))


def for_reading() -> Resources:
    """An analyst's query may use the whole machine."""
    memory = _users_memory() or _machine().memory_bytes
    return Resources(_users_threads() or _threads_within(memory, _machine().threads), memory)


def for_building() -> Resources:
    """No more than a build needs, and at most half of the machine's share, since Python works beside DuckDB."""
    available = _users_memory() or max(_machine().memory_bytes // 2, _LEAST_FOR_A_BUILD)
    threads = _users_threads() or _threads_within(available, min(_machine().threads, _MOST_THREADS_FOR_A_BUILD))
    needed = max(threads * _BYTES_PER_THREAD, _LEAST_FOR_A_BUILD)
    return Resources(threads, _users_memory() or min(needed, available))
