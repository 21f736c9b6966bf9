"""The ways in which a download fails."""

from pipeline.core import limits
from pipeline.errors import InputError


class TransientInputError(InputError):
    """A download failed in a way that a later run may not meet."""


class AttemptError(Exception):
    """One attempt failed, and another may succeed."""

    def __init__(self, cause: str, retry_after: float = 0) -> None:
        super().__init__(cause)
        self.retry_after = retry_after


class RefusalError(Exception):
    """The server will have nothing to do with us, or we with it."""


class ForbiddenError(RefusalError):
    """HTTP 403, which is also how S3 and its like say that a file is not there."""


def too_large(file: str, most_bytes: int) -> InputError:
    return InputError(file, f"is larger than the limit of {limits.size_text(most_bytes)} for this download")
