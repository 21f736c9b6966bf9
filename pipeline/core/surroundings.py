"""The first lines of a log: what ran, where, and with which settings."""

import logging
import os
import platform
from dataclasses import asdict
from importlib.metadata import version

from pipeline.core.resources import for_building
from pipeline.core.run import Run
from pipeline.errors import shown_address

_LIBRARIES = ("duckdb", "polars", "dbt-core", "dbt-duckdb", "httpx")
_VARIABLES = ("OBCE_TIMEOUT_SECONDS", "OBCE_BACKOFF_SECONDS", "OBCE_CACHE_DIR", "SSL_CERT_FILE", "SSL_CERT_DIR")
"""Those that no option stands for, and that hold no secret."""
_log = logging.getLogger(__name__)


def log_surroundings(run: Run, what: str) -> None:
    options = run.options
    libraries = ", ".join(f"{name} {version(name)}" for name in _LIBRARIES)
    resources = for_building()
    settings = asdict(options) | {
        "years": options.years and f"{options.years[0]}-{options.years[-1]}",
        "source": shown_address(options.source or "MONITOR and ČSÚ"),
        "lexicons": " ".join(map(shown_address, options.lexicons)) or None,
        "threads": resources.threads,
        "memory": resources.memory_limit,
    }
    settings |= {name: os.environ[name] for name in _VARIABLES if name in os.environ}
    _log.info("obec-health %s: %s, in %s", version("obec-health"), what, run.folder.root)
    _log.info(
        "Python %s on %s %s, with %s", platform.python_version(), platform.system(), platform.release(), libraries
    )
    _log.info("Settings: %s", ", ".join(f"{name}={value}" for name, value in settings.items()))
