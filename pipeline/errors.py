"""Failures that a user can act on. The command line prints them without a traceback."""

import errno
import os
import re

REPORT_IT = "This is probably a bug in obec-health. Please report it."
_ADDRESS_IN_TEXT = re.compile(r"""://\S*[^\s.,:;)'"]""")
"""From its scheme's end, and without the punctuation after it."""


class ObceError(Exception):
    """Something went wrong, and the message says what to do about it."""

    def __str__(self) -> str:
        return without_secrets(super().__str__())


class UsageError(ObceError):
    """A command was called wrongly."""


class FileInUseError(ObceError, PermissionError):
    """Another program holds a file open, which on Windows keeps it from being replaced."""


class BusyError(ObceError):
    """Another program is using the working database."""


class InputError(ObceError):
    """A file cannot be used. The message names the file, the place and the cause."""

    def __init__(self, file: str, cause: str, line: int | None = None) -> None:
        super().__init__(f"{place_in(file, line)}: {cause}")
        self.cause = cause
        self.line = line


class ObceWarning(UserWarning):
    """In Python, what a command prints as a notice."""


def place_in(file: str, line: int | None) -> str:
    return file if line is None else f"{file}, line {line}"


def quoted(value: object, longest: int = 60) -> str:
    """A value from a file, short and free of control characters, for use in a message."""
    text = str(value)
    return repr(text if len(text) <= longest else text[:longest] + "…")


def has_unclear_password(address: str) -> bool:
    """`https://a:1/b@c` may be the file `b@c` on port 1 of `a`, or the host `c` with the password `1/b`."""
    before_last_at = address.partition("://")[2].rpartition("@")[0]
    has_end_of_host = any(mark in before_last_at for mark in "/?")
    return "#" in before_last_at or (":" in before_last_at and has_end_of_host)


def shown_address(address: str) -> str:
    """Without its user, password and query. A path stays as it is."""
    scheme, mark, rest = address.partition("://")
    if has_unclear_password(address):
        return f"{scheme}://…"
    from_the_host = re.sub(r"^[^/?#]*@", "", rest)
    return scheme + mark + re.sub(r"(?s)([?#]).+", r"\1…", from_the_host)


def without_secrets(text: str) -> str:
    return _ADDRESS_IN_TEXT.sub(lambda match: shown_address(match[0]), text)


def _is_a_full_disk(error: BaseException) -> bool:
    """By its words, since each library has its own exception for it."""
    return os.strerror(errno.ENOSPC) in str(error)


def is_unexpected(error: BaseException) -> bool:
    """Whether it comes of neither the input, the machine nor the user's stopping us."""
    expected = (ObceError, OSError, MemoryError, KeyboardInterrupt, SystemExit, GeneratorExit)
    is_of_duckdb = "duckdb" in type(error).__module__  # This module is imported by code that must not load DuckDB.
    return not (isinstance(error, expected) or is_of_duckdb or _is_a_full_disk(error))


def explain_failure(error: BaseException) -> str:
    if isinstance(error, ObceError):
        return str(error)
    words = without_secrets(str(error))
    if _is_a_full_disk(error):
        return f"The disk is full. Free some space and run it again. ({words})"
    if isinstance(error, OSError) and error.strerror:
        return f"{error.filename}: {error.strerror}" if error.filename else f"Cannot write: {error.strerror}"
    cause = f"{type(error).__name__}: {words}".removesuffix(": ")
    return f"An unexpected error ({cause}). {REPORT_IT}" if is_unexpected(error) else cause


def notes_of(error: BaseException) -> list[str]:
    """The lines to follow its explanation. The last names the log, if the error ended a run."""
    return [without_secrets(note) for note in getattr(error, "__notes__", [])]
