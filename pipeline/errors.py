"""Failures that a user can act on. The command line prints them without a traceback."""

import errno
import os


class ObceError(Exception):
    """Something went wrong, and the message says what to do about it."""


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


def explain_failure(error: BaseException) -> str:
    if isinstance(error, ObceError):
        return str(error)
    if os.strerror(errno.ENOSPC) in str(error):
        return f"The disk is full. Free some space and run it again. ({error})"
    if isinstance(error, OSError) and error.strerror:
        return f"{error.filename}: {error.strerror}" if error.filename else f"Cannot write: {error.strerror}"
    return f"{type(error).__name__}: {error}".removesuffix(": ")
