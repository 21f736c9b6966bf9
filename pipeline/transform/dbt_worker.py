"""dbt as a child process. It parses the project at once, then runs the one command that arrives on standard input.

It answers in lines of JSON, and ends when its parent does, so that the working database is never left locked.
"""

import gc
import json
import os
import queue
import sys
import threading
from typing import Any

_ANSWERS = sys.stdout


def _say(**message: object) -> None:
    _ANSWERS.write(json.dumps(message) + "\n")
    _ANSWERS.flush()


def _listen(commands: "queue.Queue[list[str]]") -> None:
    # Not through sys.stdin, whose lock a waiting thread would hold while Python shuts down.
    pending = b""
    while block := os.read(0, 65536):
        pending += block
        if pending.endswith(b"\n"):
            commands.put(json.loads(pending))
    os._exit(1)


def _report_progress(event: Any) -> None:
    if event.info.name == "NodeFinished":
        _say(finished=True)


def main(places: list[str]) -> None:
    # dbt creates millions of lasting objects, and the collector would keep revisiting them.
    gc.set_threshold(200_000)
    sys.setswitchinterval(0.001)  # A finished query need not wait long for a model that computes in Python.
    sys.stdout = sys.stderr
    commands: queue.Queue[list[str]] = queue.Queue()
    threading.Thread(target=_listen, args=[commands], daemon=True).start()
    from dbt.cli.main import dbtRunner

    parsed: Any = dbtRunner().invoke(["parse", *places])
    _say(error=None if parsed.success else str(parsed.exception))
    if parsed.success:
        ran: Any = dbtRunner(parsed.result, [_report_progress]).invoke([*commands.get(), *places])
        results = {one.node.name: [one.status, one.message, one.execution_time] for one in ran.result or []}
        _say(error=ran.exception and str(ran.exception), results=results)
    gc.freeze()


if __name__ == "__main__":
    main(sys.argv[1:])
