"""Windows' rules for files and processes, as Python's documentation gives them, imposed on this process.

They bind what goes through `os`. DuckDB, Polars and child processes go round them.
"""

import errno
import os
import shutil
import stat
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from unittest import mock

import psutil


class Windows:
    def __init__(self):
        self._held = []

    @contextmanager
    def reader(self, path):
        """Another program has `path` open."""
        self._held.append(Path(path).stat())
        try:
            yield
        finally:
            self._held.pop()

    def require_closed(self, path, dir_fd=None):
        """An open file cannot be moved or deleted, nor can a folder with one in it be moved."""
        if Path(path).name.startswith(".filelock-"):  # Only filelock's code for POSIX makes these.
            return
        held = list(self._held)
        for file in psutil.Process().open_files():
            with suppress(FileNotFoundError):
                held.append(Path(file.path).stat())
        inside = Path(path).rglob("*") if dir_fd is None and not Path(path).is_symlink() else ()
        for found in filter(None, [_status(path, dir_fd), *map(_status, inside)]):
            if any(os.path.samestat(found, other) for other in held):
                raise _denied(path, "The process cannot access the file because it is being used by another process")


def _denied(path, message="Access is denied"):
    return PermissionError(errno.EACCES, message, os.fspath(path))


def _status(path, dir_fd=None):
    with suppress(OSError):
        return os.lstat(path, dir_fd=dir_fd)


def _require_writable(path, dir_fd=None):
    if (status := _status(path, dir_fd)) and not status.st_mode & stat.S_IWUSR:
        raise _denied(path)


@contextmanager
def windows_rules():
    """Yield a `Windows`, whose `reader(path)` holds a file open."""
    windows = Windows()
    real = {name: getattr(os, name) for name in ("open", "fsync", "replace", "rename", "unlink", "rmdir")}

    def open_(path, flags, mode=0o777, *, dir_fd=None):
        if dir_fd is None and Path(path).is_dir():
            raise _denied(path)
        if flags & (os.O_WRONLY | os.O_RDWR):
            _require_writable(path, dir_fd)
        return real["open"](path, flags, mode, dir_fd=dir_fd)

    def fsync(descriptor):
        import fcntl

        if fcntl.fcntl(descriptor, fcntl.F_GETFL) & os.O_ACCMODE == os.O_RDONLY:
            raise OSError(errno.EBADF, "Bad file descriptor")
        real["fsync"](descriptor)

    def replace(source, target):
        if Path(target).is_dir():
            raise _denied(source)
        _require_writable(target)
        windows.require_closed(source)
        windows.require_closed(target)
        real["replace"](source, target)

    def rename(source, target):
        if os.path.lexists(target):
            raise FileExistsError(errno.EEXIST, "Cannot create a file when that file already exists", os.fspath(target))
        windows.require_closed(source)
        real["rename"](source, target)

    def unlink(path, *, dir_fd=None):
        _require_writable(path, dir_fd)
        windows.require_closed(path, dir_fd)
        real["unlink"](path, dir_fd=dir_fd)

    def rmdir(path, *, dir_fd=None):
        _require_writable(path, dir_fd)
        real["rmdir"](path, dir_fd=dir_fd)

    def kill(process_id, signal):
        assert signal, f"on Windows, signal 0 is Ctrl+C for process {process_id}"
        real_kill(process_id, signal)

    real_kill = os.kill
    rules = {"open": open_, "fsync": fsync, "replace": replace, "rename": rename, "unlink": unlink, "remove": unlink}
    with ExitStack() as stack:
        if os.name != "nt":
            stack.enter_context(mock.patch.multiple(os, **rules, rmdir=rmdir, kill=kill))
            # As on Windows, where rmtree cannot open folders either.
            stack.enter_context(mock.patch("shutil._use_fd_functions", False))
            with suppress(AttributeError):  # Python 3.13 chooses once, as it loads.
                stack.enter_context(mock.patch.object(shutil, "_rmtree_impl", shutil._rmtree_unsafe))
        yield windows
