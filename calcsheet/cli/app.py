"""The program itself: its help and its version."""

from __future__ import annotations

from typing import Annotated

import typer

from calcsheet.version import VERSION

app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)


def _version(asked: bool) -> None:
    if asked:
        typer.echo(f"calcsheet {VERSION}")
        raise typer.Exit


@app.callback()
def calcsheet(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Beam calculation sheets that derive their answer and prove it by a second method.

    Describe a beam in a text file, say beam.toml. "calcsheet new" writes one to start from.

    \b
        title = "Floor beam B1"
        [beam]
        length = "10 m"
        supports = "simple"
        E = "210 kN/mm2"
        I = "45730 cm4"
        [[load]]
        type = "udl"
        value = "15 kN/m"

    \b
    Then:
        calcsheet watch beam.toml     shows the sheet in your browser as you edit
        calcsheet check beam.toml     shows the results here
        calcsheet render beam.toml    writes the sheet to output/beam.pdf

    For a job of many beams, start with "calcsheet init". Each command has its own --help.

    Exit status: 0 all passed, 1 a check failed or is incomplete, 2 bad input, 3 a fault in calcsheet.
    """
