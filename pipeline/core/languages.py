"""The files of `pipeline/wording`. They are read here, since named queries take sentences from them too."""

from functools import cache
from typing import Any

from pipeline.core.folder import PACKAGE
from pipeline.core.own_files import read_yaml


@cache
def read_texts(language: str) -> dict[str, Any]:
    return read_yaml(PACKAGE / "wording" / f"{language}.yml")
