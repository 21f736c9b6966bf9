"""Options that several commands share."""

import functools
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from pipeline.core.catalog import all_years
from pipeline.core.folder import DataFolder
from pipeline.core.log import show_on_screen
from pipeline.core.options import read_years
from pipeline.core.paths import TO_PULL, TO_WRITE, local_path
from pipeline.errors import UsageError
from pipeline.query.choice import choose_warehouse
from pipeline.warehouse import Warehouse
from pipeline.wording import LANGUAGES

if TYPE_CHECKING:
    from pipeline.wording.texts import Texts


class LocalPath(click.Path):
    """Refuses an address, with `advice`."""

    def __init__(
        self, exists: bool = False, file_okay: bool = True, dir_okay: bool = True, advice: str = TO_WRITE
    ) -> None:
        super().__init__(exists, file_okay, dir_okay, path_type=Path)
        self._advice = advice

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        try:
            path = local_path(value, self._advice)
        except UsageError as error:
            self.fail(str(error), param, ctx)
        return super().convert(path, param, ctx)


def notify(notice: str) -> None:
    click.echo(f"Notice: {notice}", err=True)


def _remember_data_dir(context: click.Context, _: click.Parameter, value: Path | None) -> None:
    if value is not None:
        context.meta["data_dir"] = value


data_dir_option = click.option(
    "--data-dir",
    type=LocalPath(file_okay=False),
    callback=_remember_data_dir,
    expose_value=False,
    help="Where everything is written.  [default: $OBCE_DATA_DIR, else ./data]",
)
"""Taken before or after the command's name."""


def _start_debugging(_context: click.Context, _parameter: click.Parameter, is_wanted: bool) -> None:
    if is_wanted:
        show_on_screen(True)


debug_option = click.option(
    "--debug",
    is_flag=True,
    is_eager=True,
    callback=_start_debugging,
    expose_value=False,
    help="Show the log on the screen, with tracebacks.",
)
"""Likewise."""


def data_folder() -> DataFolder:
    return DataFolder.at(click.get_current_context().meta.get("data_dir"))


def _years(text: str | None, within: range | None = None) -> range | None:
    try:
        return None if text is None else read_years(text, within)
    except ValueError as error:
        raise click.BadParameter(str(error)) from None


def parse_any_years(_context: click.Context, _parameter: click.Parameter, text: str | None) -> range | None:
    """For reading, where the warehouse says which years there are."""
    return _years(text)


def parse_years(_context: click.Context, _parameter: click.Parameter, text: str | None) -> range | None:
    """For fetching: only years that the source can have."""
    return _years(text, all_years())


def obec_argument(required: bool = True) -> Callable[[Callable[..., None]], Callable[..., None]]:
    """OBEC as one text, also where a name without quotes reached us as several words."""
    metavar = "OBEC" if required else "[OBEC]"
    return click.argument(
        "obec", nargs=-1, required=required, metavar=metavar, callback=lambda _, __, words: " ".join(words)
    )


warehouse_option = click.option(
    "--warehouse",
    "path",
    type=LocalPath(exists=True, advice=TO_PULL),
    envvar="OBCE_WAREHOUSE",
    show_envvar=True,
    help="Read this warehouse file or snapshot instead of the data folder's.",
)


def _remember_language(context: click.Context, _: click.Parameter, value: str | None) -> None:
    context.meta["language"] = value


language_option = click.option(
    "--lang",
    "--language",
    type=click.Choice(LANGUAGES, case_sensitive=False),
    envvar="OBCE_LANG",
    callback=_remember_language,
    expose_value=False,
    help="[default: $OBCE_LANG, else the system's, and for a report cs]",
)


def chosen_texts(default: str | None = None) -> "Texts":
    from pipeline.wording.texts import system_language, texts

    return texts(click.get_current_context().meta.get("language") or default or system_language())


def reading(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command the options that choose a warehouse, and hand it that warehouse as its first argument."""

    @data_dir_option
    @warehouse_option
    @language_option
    @functools.wraps(command)
    def with_warehouse(path: Path | None, **arguments: object) -> None:
        with chosen_warehouse(path) as warehouse:
            command(warehouse, **arguments)

    return with_warehouse


class _CommandsWarehouse(Warehouse):
    """The commands hand it to our own reading code, so its connection keeps the stand-ins."""

    def __init__(self, path: Path) -> None:
        super().__init__(path)
        self.connection = self._reader.connection


def chosen_warehouse(path: Path | None = None) -> Warehouse:
    return _CommandsWarehouse(choose_warehouse(path or data_folder().root, notify))


format_option = click.option(
    "--format", "form", type=click.Choice(["table", "json"]), default="table", show_default=True
)
year_option = click.option("--year", type=int, help="The year.  [default: the obec's latest]")
prices_option = click.option(
    "--prices",
    type=click.Choice(["nominal", "constant"]),
    default="nominal",
    show_default=True,
    help="Constant gives the long series in the latest year's crowns.",
)
