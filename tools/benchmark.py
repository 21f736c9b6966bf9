"""Times each stage of a refresh, on the demo generator scaled up or on a given mirror. Needs the `dev` extra."""

import json
import os
import platform
import re
import shlex
import shutil
import sys
import tempfile
import time
import zipfile
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

import click
import psutil

from pipeline.cli.options import parse_years
from pipeline.cli.terminal import Cell, heading, print_table, say
from pipeline.core.catalog import DECEMBER, Slot
from pipeline.core.folder import DataFolder
from pipeline.demo.country import write_demo_mirror
from pipeline.demo.formats import mirror_path
from pipeline.warehouse import Warehouse

_OBCE = str(Path(sys.executable).with_name("obce"))
_QUICK_RUNS = 3


@dataclass
class Measurement:
    seconds: float
    peak_bytes: int
    stages: dict[str, float] = field(default_factory=dict)
    models: dict[str, float] = field(default_factory=dict)


def _measure(command: list[str]) -> Measurement:
    """Wall time, and the peak of the resident memory of the process and its children together."""
    started = time.perf_counter()
    peak = 0
    with tempfile.TemporaryFile("w+") as log:
        process = psutil.Popen(command, stdout=log, stderr=log)
        while process.poll() is None:
            with suppress(psutil.Error):
                peak = max(peak, sum(member.memory_info().rss for member in [process, *process.children(True)]))
            time.sleep(0.01 if time.perf_counter() - started < 2 else 0.25)
        if process.returncode:
            log.seek(0)
            raise click.ClickException(f"{shlex.join(command)} failed:\n{log.read()[-2000:]}")
    return Measurement(time.perf_counter() - started, peak)


def _median(command: list[str]) -> Measurement:
    return sorted((_measure(command) for _ in range(_QUICK_RUNS)), key=lambda run: run.seconds)[_QUICK_RUNS // 2]


def _link_mirror(source: Path, target: Path) -> None:
    """Links, so that one archive can be replaced without touching the given mirror."""
    for path in filter(Path.is_file, source.rglob("*")):
        link = target / path.relative_to(source)
        link.parent.mkdir(parents=True, exist_ok=True)
        link.symlink_to(path.absolute())


def _restate(mirror: Path, year: int) -> None:
    """Write a 1 in front of the actual amount on the first line of revenue."""
    archive = mirror_path(mirror, Slot("budget", year, DECEMBER))
    with zipfile.ZipFile(archive) as old:
        members = {name: old.read(name) for name in old.namelist()}
    archive.unlink()  # It may be a link into the given mirror.
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as new:
        for name, content in members.items():
            if re.fullmatch(r"(FINM201|FINM01_UJ)(_\d+)?\.csv", name):
                # The separator before a line's last amount, which ends in its sign and perhaps an empty cell or an X.
                content = re.sub(rb";(?=\d+\.\d\d[ -];?X?\r?\n)", b";1", content, count=1)
            new.writestr(name, content)


def _regenerate_register(mirror: Path) -> None:
    register = mirror_path(mirror, Slot("register"))
    with register.open("rb") as old:
        register.unlink()
        with register.open("wb") as new:
            shutil.copyfileobj(old, new)
            new.write(b"\n")


def _refresh_command(mirror: Path, folder: DataFolder, years: range) -> list[str]:
    places = ["--source", str(mirror), "--data-dir", str(folder.root)]
    return [_OBCE, "refresh", *places, "--years", f"{years[0]}-{years[-1]}"]


def _build(mirror: Path, folder: DataFolder, years: range, publishes: bool = True) -> Measurement:
    run = _measure(_refresh_command(mirror, folder, years))
    outcome = json.loads(folder.last_refresh.read_bytes())
    if outcome["published"] != publishes:
        raise click.ClickException(f"The refresh {'built nothing' if publishes else 'built'}, so its time is void.")
    return Measurement(run.seconds, run.peak_bytes, outcome["stage_seconds"], outcome["dbt_seconds"])


def _run(mirror: Path, folder: DataFolder, years: range, changed_year: int) -> dict[str, Measurement]:
    results = {"from nothing": _build(mirror, folder, years)}
    results["nothing changed"] = _median(_refresh_command(mirror, folder, years))
    with Warehouse(folder.warehouse) as warehouse:
        ico = warehouse.rows("select quantile_disc(ico, 0.5) as ico from fct_statement")[0]["ico"]
        say(f"Warehouse: {folder.warehouse.stat().st_size / 10**6:,.0f} MB")
    results["obce show"] = _median([_OBCE, "show", ico, "--data-dir", str(folder.root)])
    site = [*_refresh_command(mirror, folder, years), "--site", str(folder.root / "site")]
    results["the whole site"] = _measure(site)
    _restate(mirror, changed_year)
    results["a budget changed"] = _build(mirror, folder, years)
    _regenerate_register(mirror)
    results["register generated again"] = _build(mirror, folder, years, publishes=False)
    return results


def _print(results: dict[str, Measurement]) -> None:
    yardstick = results.get("baseline")
    rows: list[list[Cell]] = [
        [
            name,
            f"{run.seconds:.2f}",
            f"{run.seconds / yardstick.seconds:.4f}" if yardstick else "",
            f"{run.peak_bytes / 2**30:.2f}",
        ]
        for name, run in results.items()
    ]
    print_table(["Work", "Seconds", "× baseline", "Peak GiB"], rows, right=(1, 2, 3))
    for name, run in results.items():
        if run.stages:
            heading(f"{name}: seconds by stage")
            rest = {"start-up": run.seconds - sum(run.stages.values())}
            say(", ".join(f"{stage} {seconds:.1f}" for stage, seconds in (run.stages | rest).items()))
        if slowest := sorted(run.models.items(), key=lambda pair: -pair[1])[:10]:
            say("Slowest in dbt, two at a time: " + ", ".join(f"{model} {seconds:.1f}" for model, seconds in slowest))


@click.command(help=__doc__)
@click.option("--mirror", type=click.Path(exists=True, file_okay=False, path_type=Path), help="[default: generate one]")
@click.option("--obce", type=click.IntRange(2, 99_999), default=6254, show_default=True, help="How many to generate.")
@click.option("--years", default="2010-2025", show_default=True, callback=parse_years)
@click.option("--changed-year", type=int, help="[default: the latest]")
@click.option("--baseline", metavar="COMMAND", help="Time this too, and give ratios to it.")
def benchmark(mirror: Path | None, obce: int, years: range, changed_year: int | None, baseline: str | None) -> None:
    memory = psutil.virtual_memory().total / 2**30
    say(f"{platform.machine()}, {os.cpu_count()} cores, {memory:.0f} GiB, Python {platform.python_version()}")
    with tempfile.TemporaryDirectory() as name:
        work = Path(name)
        if mirror:
            _link_mirror(mirror, work / "mirror")
        else:
            write_demo_mirror(work / "mirror", obce, years)
        results = {"baseline": _measure(shlex.split(baseline))} if baseline else {}
        results |= _run(work / "mirror", DataFolder.at(work / "data"), years, changed_year or years[-1])
        write_demo_mirror(work / "town", 1, years)
        _print(results | {"one town, from nothing": _build(work / "town", DataFolder.at(work / "town-data"), years)})


if __name__ == "__main__":
    benchmark()
