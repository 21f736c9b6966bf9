"""The methods in the data folder. A file with a mistake is reported, and its last good version stays in force."""

import shutil
from contextlib import suppress

from pipeline.core.files import remove, written_aside
from pipeline.core.run import Run
from pipeline.errors import InputError
from pipeline.transform.methods.user_method import UserMethod, read_user_method


def read_methods(run: Run) -> list[UserMethod]:
    last_good = run.folder.history / "methods"
    paths = [path for path in sorted(run.folder.methods.glob("[!.]*")) if path.suffix.lower() in (".yml", ".yaml")]
    methods: list[UserMethod] = []
    for path in filter(lambda path: path.is_file(), paths):
        taken, kept = [method.name for method in methods], last_good / path.name
        try:
            methods.append(read_user_method(path, taken))
        except InputError as error:
            run.refuse(error)
            with suppress(InputError, FileNotFoundError):
                methods.append(read_user_method(kept, taken))
            continue
        if not kept.exists() or kept.read_bytes() != path.read_bytes():
            with written_aside(kept) as side:
                shutil.copyfile(path, side)
    for kept in last_good.glob("*"):
        if kept.name not in [path.name for path in paths]:
            remove(kept)
    return methods
