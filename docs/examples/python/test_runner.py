"""Tests of how `python3 smbus2.py PROGRAM.py` ends."""

import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from test_smbus2 import HELLO, HERE

CLEAR = "put(SMBus(1), CLEAR)"
BEFORE = r"\| {16}\|.*no findings\ncharlcd: before %s, the screen showed:[-+\s]*\|Hello from "


class RunnerTest(unittest.TestCase):
    def ends(self, status: int, told: str, program: str, **environment: str) -> None:
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder, "program.py")
            file.write_text("import atexit, os, signal, sys, threading\n" + program)
            done = subprocess.run(
                [sys.executable, HERE / "smbus2.py", file],
                env=os.environ | {"CHARLCD_CLOCK": "sleeps"} | environment,
                capture_output=True,
                encoding="utf-8",
                timeout=60,
            )
        self.assertRegex(done.stderr, f"(?s){told}")
        self.assertEqual(status, done.returncode, done.stderr)

    def test_every_library_is_a_stand_in(self) -> None:
        imports = "import smbus\nfrom RPi.GPIO import RPI_REVISION\nimport smbus2.smbus2\n"
        program = HELLO.replace("SMBus(1)", "smbus.SMBus(RPI_REVISION)")
        self.ends(0, r"\|Hello from .*no findings\n$", imports + program)

    def test_a_display_that_never_showed_anything_fails(self) -> None:
        told = "the display never showed anything\n$"
        self.ends(1, "^charlcd: " + told, "sys.exit(0)")
        self.ends(1, told, HELLO.replace("0x0C, 0x28", "0x08, 0x28"))
        self.ends(1, "no findings.*" + told, HELLO.replace("i2c, code, RS", "i2c, 32, RS"))

    def test_it_can_be_allowed_and_the_programs_own_status_is_kept(self) -> None:
        self.ends(0, "^$", "", CHARLCD_FLAGS="--ignore no-traffic")
        self.ends(7, "^$", "sys.exit(7)")

    def test_a_text_that_was_cleared_counts(self) -> None:
        self.ends(0, r"\| {16}\|\s*\| {16}\|.*no findings\n$", HELLO + CLEAR)

    def test_a_thread_may_write_after_the_programs_end(self) -> None:
        self.ends(0, r"\|Hello from ", f"threading.Timer(0.2, exec, [{HELLO!r}, {{}}]).start()")

    def test_the_screen_before_ctrl_c_is_told(self) -> None:
        # A job in a shell's background inherits an order to ignore the signal.
        program = "signal.signal(signal.SIGINT, signal.default_int_handler)\n"
        program += "try:\n os.kill(os.getpid(), signal.SIGINT)\n time.sleep(9)\n"
        program += f"except KeyboardInterrupt:\n {CLEAR}"
        self.ends(0, BEFORE % "Ctrl-C", HELLO + program)

    def test_also_with_a_handler_of_the_programs_own(self) -> None:
        program = f"signal.signal(signal.SIGTERM, lambda *_: sys.exit({CLEAR}))\n"
        self.ends(0, BEFORE % "SIGTERM", HELLO + program + "signal.raise_signal(signal.SIGTERM)")

    def test_a_screen_that_stays_is_told_once(self) -> None:
        program = "signal.signal(signal.SIGINT, print)\nsignal.raise_signal(signal.SIGINT)"
        self.ends(0, "no findings\n$", HELLO + program)

    def test_ctrl_c_may_cut_a_question_off(self) -> None:
        program = (
            "from unittest import mock\n"
            "with mock.patch('charlcd_host.server.Server._read', side_effect=KeyboardInterrupt):\n"
            " try:\n  SMBus(1).read_byte(ADDRESS)\n"
            " except KeyboardInterrupt:\n  pass\n"
            "import smbus2\nassert smbus2.screen()['rows'][1].strip() == 'Python'"
        )
        self.ends(0, r"^The screen shows.*\|Python .*no findings\n$", HELLO + program)

    def test_a_bad_wiring_is_refused(self) -> None:
        self.ends(2, "^charlcd: CHARLCD_PINS: 'EN=8' is not like", "", CHARLCD_PINS="RS=7,EN=8")
