"""dbt's command line, run by this environment's Python, which under cron is not on PATH."""

import gc

if __name__ == "__main__":
    # dbt creates millions of lasting objects, and the collector would keep revisiting them.
    gc.set_threshold(200_000)
    from dbt.cli.main import cli

    cli()
