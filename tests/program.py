"""Runs the command line in this process, or as a user would."""

import json
import os
import subprocess
import sys

from typer.testing import CliRunner

from calcsheet.cli import app


def run(*arguments):
    return CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)


def json_of(*arguments):
    return [json.loads(line) for line in run(*arguments, "--json").stdout.splitlines()]


def process(*arguments, before="", **environment):
    code = f"{before}\nfrom calcsheet.cli import main\nmain()"
    command = [sys.executable, "-c", code, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, env=os.environ | environment, timeout=120)
