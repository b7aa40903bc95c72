"""A driver under injected faults: one that starts the display once, and one that does it again."""

import json
import unittest

from test_smbus2 import HELLO, run

# The functions of hello.py, and its main part as two more.
DRIVER = (
    HELLO[: HELLO.index("with SMBus(1)")]
    + """
i2c = SMBus(1)

def start():
    time.sleep(0.05)
    for nibble in (0x30, 0x30, 0x30, 0x20):
        put_nibble(i2c, nibble)
        time.sleep(0.005)
    for instruction in (FOUR_BIT_TWO_LINES, DISPLAY_ON, INCREMENT, CLEAR):
        put(i2c, instruction)
    time.sleep(0.003)

def draw():
    try:
        put(i2c, 0x80)
        for code in b"Hello":
            put(i2c, code, RS)
    except OSError:
        pass
    time.sleep(0.1)
    screen = smbus2.screen()
    return screen["rows"][0].strip() if screen["displayOn"] else "off"
"""
)


class FaultTest(unittest.TestCase):
    def test_only_a_new_start_cures_a_passing_fault(self) -> None:
        # The address goes unanswered between the two nibbles of the first byte.
        faults = {"glitch": "", "lost-pulse": "", "power-off+20ms": "", "nak+1ms": "put_nibble(i2c, 0x80)"}
        for fault, before in faults.items():
            with self.subTest(fault):
                done = run(
                    f"{DRIVER}\nstart()\nseen = [draw()]\n{before}\nsmbus2.inject({fault!r})\n"
                    "draw()\nseen.append(draw())\nstart()\nprint(json.dumps([*seen, draw()]))"
                )
                sound, redrawn, restarted = json.loads(done.stdout)
                self.assertEqual(("Hello", "Hello"), (sound, restarted))
                self.assertNotEqual("Hello", redrawn)

    def test_a_fault_of_the_wiring_is_named(self) -> None:
        causes = {
            "stuck:D6=low": ("stuck-line", ["D6"]),
            "open:D7": ("stuck-line", ["D7"]),
            "crossed:D4,D7": ("crossed-lines", ["D4", "D7"]),
            "bridged:D5,D6": ("bridged-lines", ["D5", "D6"]),
        }
        for fault, expected in causes.items():
            with self.subTest(fault):
                program = HELLO + "print(json.dumps(smbus2.check()))"
                cause = json.loads(run(program, CHARLCD_FLAGS=f"--fault {fault}").stdout)["cause"]
                self.assertEqual(expected, (cause["rule"], cause["wires"]))

    def test_a_bad_spelling_is_refused_with_the_good_ones(self) -> None:
        done = run("smbus2.inject('spike')")
        self.assertEqual(1, done.returncode)
        self.assertIn("glitch, lost-pulse, power-off, nak", done.stderr)
