"""Where the records of our loggers go: into a run's log, and with `--debug` on the screen. Neither gets a secret."""

import logging
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from traceback import TracebackException

from pipeline.errors import without_secrets

_OURS = logging.getLogger("pipeline")
_OURS.setLevel(logging.INFO)
# Any other handler, Python's last resort included, would print tracebacks with their secrets in them.
_OURS.propagate = False
_OURS.addHandler(logging.NullHandler())


def traceback_of(error: BaseException) -> str:
    """With every cause, also one that `from None` has hidden: what passed for a damaged file may have been a bug."""
    whole = TracebackException.from_exception(error)
    link: TracebackException | None = whole
    while link is not None:
        link.__suppress_context__ = False
        link = link.__cause__ or link.__context__
    return without_secrets("".join(whole.format()).rstrip())


class _Formatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        moment = time.strftime("%Y-%m-%d %H:%M:%SZ", time.gmtime(record.created))
        line = f"{moment} {record.levelname:<7} {without_secrets(record.getMessage())}"
        error = record.exc_info[1] if record.exc_info else None
        return line if error is None else f"{line}\n{traceback_of(error)}"


class _Handler(logging.Handler):
    def __init__(self, path: Path | None) -> None:
        """Without a path, it writes to the screen."""
        super().__init__()
        self._path = path
        self.setFormatter(_Formatter())

    def emit(self, record: logging.LogRecord) -> None:
        # On a full disk, the run's own failure is the one to tell.
        with suppress(OSError):
            if self._path is None:
                print(self.format(record), file=sys.stderr)
                return
            with self._path.open("a", encoding="utf-8", errors="backslashreplace") as file:
                print(self.format(record), file=file)


_SCREEN = _Handler(None)


def show_on_screen(is_shown: bool) -> None:
    if is_shown:
        _OURS.addHandler(_SCREEN)
    else:
        _OURS.removeHandler(_SCREEN)


@contextmanager
def logging_to(path: Path | None) -> Iterator[None]:
    handler = _Handler(path) if path else logging.NullHandler()
    _OURS.addHandler(handler)
    try:
        yield
    finally:
        _OURS.removeHandler(handler)


def keep_secrets_out_of(library: str) -> None:
    """For a library's logger that quotes addresses, since Dagster or a user's script may be listening to it."""

    def clean(record: logging.LogRecord) -> bool:
        record.msg = without_secrets(record.getMessage())
        record.args = ()
        return True

    logging.getLogger(library).addFilter(clean)
