"""The files of `pipeline/wording`. They are read here, since named queries take sentences from them too."""

from functools import cache
from typing import Any

import yaml

from pipeline.core.folder import PACKAGE


@cache
def read_texts(language: str) -> dict[str, Any]:
    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    return dict(yaml.load((PACKAGE / "wording" / f"{language}.yml").read_bytes(), loader))
