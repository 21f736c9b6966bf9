"""Telling a file's fault from a bug of ours, although Python raises the same kinds of error for both."""

from traceback import walk_tb


class CellError(ValueError):
    """A cell or a row cannot be read. Any other ValueError is a bug, and must not pass for a faulty row."""


def packages_passed(error: BaseException) -> list[str]:
    """Those whose code the error came through, from below the function that has caught it down to where it arose."""
    return [frame.f_globals.get("__name__", "").partition(".")[0] for frame, _ in walk_tb(error.__traceback__)][1:]
