"""Runs a program with the stand-ins in place of the libraries, even where those are installed."""

from __future__ import annotations

import atexit
import importlib
import os
import runpy
import sys
import threading

from .display import display, pins_setting, tell
from .server import flag_values
from .wiring import Wiring

_BLANK, _BAD_USAGE = 1, 2


def run(program: str) -> int:
    """Returns the exit status, unless the program fails by itself."""
    try:
        os.stat(program)
        Wiring.parse(pins_setting())
    except (OSError, ValueError) as problem:
        tell(str(problem))
        return _BAD_USAGE
    for name in ("smbus2", "smbus", "RPi.GPIO"):
        importlib.import_module(name)
    sys.path[0] = os.path.dirname(os.path.abspath(program))
    try:
        runpy.run_path(program, run_name="__main__")
    except SystemExit as end:
        if end.code not in (None, 0):
            raise
    # The program's threads and exit functions may yet write, and after them it is too late to
    # set the status. So they are run now, as the interpreter would.
    threading._shutdown()  # type: ignore[attr-defined]
    atexit._run_exitfuncs()
    if display.has_shown or any("no-traffic" in rules for rules in flag_values("--ignore")):
        return 0
    tell("the display never showed anything")
    return _BLANK
