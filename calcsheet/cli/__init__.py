"""The command line. Each command imports what it needs when it runs, so that --help is quick."""

from __future__ import annotations

from calcsheet.cli import sheets
from calcsheet.cli.app import app
from calcsheet.cli.console import prepare_streams

app.command()(sheets.render)
app.command()(sheets.check)


def main() -> None:
    prepare_streams()
    app()
