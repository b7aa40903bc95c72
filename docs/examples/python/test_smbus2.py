"""Tests of the stand-in. The one of its interface needs the real smbus2 to be installed."""

import importlib.machinery
import inspect
import json
import os
import runpy
import subprocess
import sys
import unittest
from pathlib import Path

import smbus
import smbus2

HERE = Path(__file__).resolve().parent
HELLO = (HERE / "hello.py").read_text()


def run(program: str, **environment: str) -> subprocess.CompletedProcess[str]:
    """Runs a program that finds the stand-in beside it."""
    return subprocess.run(
        [sys.executable, "-c", "import json, smbus2\n" + program],
        cwd=HERE,
        env=os.environ | {"CHARLCD_CLOCK": "sleeps"} | environment,
        capture_output=True,
        encoding="utf-8",
        check=False,
    )


class StandInTest(unittest.TestCase):
    def test_a_program_shows_its_text(self) -> None:
        command = [sys.executable, str(HERE / "smbus2.py"), str(HERE / "hello.py")]
        done = subprocess.run(command, capture_output=True, encoding="utf-8", check=True)
        self.assertRegex(done.stderr, r"\|Hello from +\|\n *\|Python +\|\n.*\n\nno findings")

    def test_a_missing_wait_is_the_cause(self) -> None:
        done = run(
            HELLO.replace("time.sleep(0.003)", "") + "print(json.dumps(smbus2.check()))",
        )
        found = json.loads(done.stdout)
        self.assertEqual("busy-write", found["cause"]["rule"])
        self.assertEqual(["Hello from", "Python"], [row.strip() for row in found["meant"]])

    def test_a_wrong_address_fails_as_on_linux_and_is_the_cause(self) -> None:
        done = run(HELLO.replace("0x27", "0x3F"))
        self.assertIn("OSError: [Errno 121]", done.stderr)
        self.assertRegex(done.stderr, "error no-acknowledge: .*0x27")

    def test_another_address_is_told_its_flags(self) -> None:
        program, flags = HELLO.replace("0x27", "0x3F"), "--bus pcf8574 --bus-option address=0x3F"
        self.assertRegex(run(program).stderr, f"calls 0x3F.* CHARLCD_FLAGS='{flags}'\n$")
        self.assertIn("|Hello from ", run(program, CHARLCD_FLAGS=flags).stderr)

    def test_an_acknowledge_is_that_of_the_moment(self) -> None:
        program = """
import time
bus = smbus2.SMBus(1)
def heard(call, *operands):
    try:
        call(*operands)
    except OSError:
        return 0
    return 1
print(heard(bus.write_quick, 0x72), heard(bus.write_byte, 0x72, 65))
time.sleep(0.9)
print(heard(bus.write_quick, 0x72), heard(bus.write_i2c_block_data, 0x72, 0x7C, [0x19, 0x71]))
time.sleep(0.1)
print(heard(bus.write_byte, 0x72, 65), heard(bus.write_quick, 0x71))
print(heard(bus.i2c_rdwr, smbus2.i2c_msg.read(0x10, 0)))
"""
        done = run(program, CHARLCD_FLAGS="--bus openlcd-i2c --power-on 0")
        self.assertEqual("0 0\n1 1\n0 1\n0\n", done.stdout, done.stderr)

    def test_a_live_view_is_told_the_time_while_the_program_is_idle(self) -> None:
        program = """
import queue
from charlcd_host.display import display
smbus2.SMBus(1).write_byte(0x27, 0)
lines, send = queue.Queue(), display.server.send
display.server.send = lambda line: (lines.put(line), send(line))
print(lines.get(timeout=20).split()[0])
"""
        done = run(program, CHARLCD_FLAGS="--view terminal", CHARLCD_CLOCK="real")
        self.assertEqual("time\n", done.stdout, done.stderr)

    def test_a_module_keeps_its_own_bus_and_another_gets_the_backpack(self) -> None:
        program = "smbus2.SMBus(1).write_i2c_block_data(0x3E, 0x40, b'Own')"
        done = run(program, CHARLCD_FLAGS="--model 16x2-grove --start warm-8bit")
        self.assertIn("|Own ", done.stderr)
        self.assertIn("|Python              |", run(HELLO, CHARLCD_FLAGS="--model=20x4").stderr)

    def test_smbus_reads_a_whole_block_by_default_and_the_address_is_kept(self) -> None:
        done = run(
            "import smbus\nbus = smbus.SMBus(1)\n"
            "print(len(bus.read_i2c_block_data(0x27, 0xF0)), bus.address)"
        )
        self.assertEqual("32 39\n", done.stdout, done.stderr)

    def test_smbus_takes_only_a_short_list_as_a_block(self) -> None:
        bus = smbus.SMBus(1)
        self.addCleanup(bus.close)
        self.assertRaises(TypeError, bus.write_i2c_block_data, 0x27, 0, b"text")
        self.assertRaises(OverflowError, bus.write_block_data, 0x27, 0, [0] * 33)

    def test_a_bus_has_a_descriptor_and_functions_while_it_is_open(self) -> None:
        bus = smbus2.SMBus(force=True)
        self.assertEqual((None, None, True, 0), (bus.fd, bus.address, bus.force, bus.funcs))
        bus.open("/dev/i2c-1")
        assert bus.fd is not None
        descriptor = bus.fd
        os.fstat(descriptor)
        self.assertIn(smbus2.I2cFunc.SMBUS_WRITE_BYTE, bus.funcs)
        self.assertNotIn(smbus2.I2cFunc.SMBUS_PEC, bus.funcs)
        self.assertRaises(OSError, setattr, bus, "pec", 1)
        bus.close()
        self.assertRaises(OSError, os.fstat, descriptor)
        self.assertRaisesRegex(OSError, "not open", bus.write_byte, 0x27, 0)

    def test_registers_are_written_and_read(self) -> None:
        done = run(
            "bus = smbus2.SMBus(1)\n"
            "bus.write_word_data(0x20, 2, 0x3412)\n"
            "bus.write_i2c_block_data(0x20, 6, [5, 6])\n"
            "reply = smbus2.i2c_msg.read(0x20, 2)\n"
            "bus.i2c_rdwr(smbus2.i2c_msg.write(0x20, [2]), reply)\n"
            "print(bus.read_byte_data(0x20, 3), bus.read_word_data(0x20, 6), list(reply))",
            CHARLCD_FLAGS="--bus mcp23017",
        )
        self.assertEqual("52 1541 [18, 52]\n", done.stdout, done.stderr)

    def test_a_program_may_write_at_its_exit(self) -> None:
        done = run("import atexit\natexit.register(lambda: put(SMBus(1), 33, RS))\n" + HELLO)
        self.assertIn("|Python! ", done.stderr)

    def test_a_bad_flag_is_told(self) -> None:
        done = run(HELLO, CHARLCD_FLAGS="--model 0x0")
        self.assertRegex(done.stderr, "(?s)^charlcd: .*RuntimeError: charlcd serve has ended")

    def test_it_has_the_methods_of_the_real_one(self) -> None:
        others = [place for place in sys.path if Path(place).resolve() != HERE]
        spec = importlib.machinery.PathFinder.find_spec("smbus2", others)
        assert spec and spec.origin, "smbus2 is not installed"
        source = str(Path(spec.origin).with_name("smbus2.py"))
        real = runpy.run_path(source)
        for kind in ("SMBus", "i2c_msg"):
            for name, method in inspect.getmembers(real[kind], inspect.isfunction):
                if not name.startswith("_"):
                    own = getattr(getattr(smbus2, kind), name)
                    self.assertEqual(
                        list(inspect.signature(method).parameters),
                        list(inspect.signature(own).parameters),
                    )
        self.assertEqual(real["I2cFunc"].__members__, smbus2.I2cFunc.__members__)
        for name in ("I2C_SLAVE", "I2C_SLAVE_FORCE", "I2C_SMBUS_BLOCK_MAX", "I2C_M_RD"):
            self.assertEqual(real[name], getattr(smbus2.smbus2, name))
        for name in dir(real["SMBus"]()):
            self.assertTrue(name.startswith("_") or hasattr(smbus2.SMBus(), name), name)
        messages = (kind.write(0x27, "Hi") for kind in (real["i2c_msg"], smbus2.i2c_msg))
        self.assertEqual(*((repr(message), str(message)) for message in messages))


if __name__ == "__main__":
    unittest.main()
