"""Tests of the board, with a sketch built on the Arduino core of Debian's arduino-core-avr."""

import functools
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
BOARD = HERE.parent / "target" / "board"
ARDUINO = Path("/usr/share/arduino/hardware/arduino/avr")
CORE, WIRE = ARDUINO / "cores/arduino", ARDUINO / "libraries/Wire/src"
UNO = ["-Os", "-mmcu=atmega328p", "-DF_CPU=16000000L", "-ffunction-sections", "-Wl,--gc-sections"]
UNO += [f"-I{folder}" for folder in (CORE, WIRE, ARDUINO / "variants/standard")]
CPP = ["-std=gnu++11", "-fno-exceptions", "-fno-threadsafe-statics"]
PINS = "12,11,5,4,A0,2"
END = ":00000001FF\n"

scratch = tempfile.TemporaryDirectory()
OUT = Path(scratch.name)


def tearDownModule() -> None:
    scratch.cleanup()


def build(*command: str | Path) -> None:
    subprocess.run(command, cwd=OUT, check=True)


@functools.cache
def core_objects() -> list[Path]:
    sources = [CORE / f"{name}.c" for name in ("wiring", "wiring_digital", "hooks")]
    build("avr-gcc", *UNO, "-w", "-c", *sources, WIRE / "utility/twi.c")
    names = ("main", "abi", "Print", "HardwareSerial", "HardwareSerial0")
    build("avr-g++", *UNO, *CPP, "-c", *(CORE / f"{name}.cpp" for name in names), WIRE / "Wire.cpp")
    return list(OUT.glob("*.o"))


@functools.cache
def sketch(*macros: str) -> Path:
    """Returns the .hex; the ELF file lies beside it."""
    elf = OUT / f"sketch{len(list(OUT.glob('*.elf')))}.elf"
    flags = ["-Wall", "-Wextra", "-Werror", *(f"-D{macro}" for macro in macros)]
    build("avr-g++", *UNO, *CPP, *flags, HERE / "sketch.cpp", *core_objects(), "-o", elf)
    build("avr-objcopy", "-O", "ihex", elf, elf.with_suffix(".hex"))
    return elf.with_suffix(".hex")


def hex_file(content: bytes) -> Path:
    file = OUT / "made.hex"
    file.write_bytes(content)
    return file


class BoardCase(unittest.TestCase):
    def board(self, status: int, told: str, *words: str | Path) -> str:
        """Checks the status and standard error, and returns standard output."""
        done = subprocess.run(
            [BOARD, "-t", "100", *words], capture_output=True, encoding="utf-8", timeout=60
        )
        self.assertRegex(done.stderr, re.compile(told, re.DOTALL))
        self.assertEqual(status, done.returncode, done.stderr)
        return done.stdout


class BackpackTest(BoardCase):
    def test_a_sketch_gets_one_and_nothing_else_is_said(self) -> None:
        told = r"^board: [^\n]*pcf8574\nThe screen shows:[-+\s]*\|Sketch [-+|\s]*no findings\n$"
        self.assertEqual("ready!\n", self.board(0, told, sketch()))

    def test_wire_reads_and_is_refused_at_the_pace_of_its_clock(self) -> None:
        # Wire never sets the prescaler, so the second sketch does.
        for hertz, clock_us in (("100000", 10), ("(TWSR = 1, 100000)", 37)):
            file = sketch("READS", f"HERTZ={hertz}").with_suffix(".elf")
            said = self.board(0, "no findings", "-t", "250", file, "--bus=pcf8574").split()
            # The address counter; an acknowledge; none for the address; no byte read.
            self.assertEqual(["ready!", "6", "0", "2", "0"], said[:-1])
            # A START, the address and a STOP, and Wire's own time.
            self.assertAlmostEqual(11 * clock_us + 25, int(said[-1]), delta=20)

    def test_a_fast_clock_outruns_the_chip(self) -> None:
        self.board(0, "no findings", sketch("CLEAR_US=500"))
        self.board(1, "error busy-write", sketch("CLEAR_US=500", "HERTZ=400000"))

    def test_a_driver_may_poll_the_twi(self) -> None:
        self.board(0, r"\|Sketch .*no findings", sketch("POLLED"))

    def test_another_address_is_told_its_flags(self) -> None:
        flags = "--bus pcf8574 --bus-option address=0x3F"
        self.board(1, f"calls 0x3F.* give {flags}\n$", sketch("ADDRESS=0x3F"))
        self.board(0, r"^The screen.*\|Sketch ", sketch("ADDRESS=0x3F"), *flags.split())

    def test_a_module_keeps_its_own_bus(self) -> None:
        file = sketch("NATIVE", "ADDRESS=0x3E")
        self.board(0, r"^The screen.*\|Sketch ", file, "--model", "16x2-st7032")

    def test_an_acknowledge_is_that_of_the_moment_and_of_the_direction(self) -> None:
        # OpenLCD cannot be read, and is deaf for 800 ms, of which the fuses take 65.
        flags = ("--bus", "openlcd-i2c", "--power-on", "0")
        said = self.board(0, "", "-t", "1000", sketch("WAITS", "ADDRESS=0x72"), *flags)
        self.assertEqual(["0", "8", "ready!"], said.split())
        file = sketch("WAITS", "NATIVE", "ADDRESS=0x3E")
        self.assertEqual("0", self.board(0, "", "-t", "200", file, "--model=16x2-st7032")[0])

    def test_a_module_without_one_gets_the_backpack(self) -> None:
        self.board(0, r"--bus pcf8574.*\|Sketch {14}\|", sketch(), "--model=20x4")


class PinsTest(BoardCase):
    def test_the_chip_starts_after_the_displays_reset(self) -> None:
        words = ("-w", PINS, sketch("ON_PINS"), "--power-on", "0")
        self.board(0, r"\|Sketch .*no findings", *words)
        self.board(1, "error power-on-wait", "-s", "0", *words)

    def test_a_sketch_on_other_pins_is_told_the_option(self) -> None:
        self.board(1, "showed nothing on the pins .* -w 12,11,5,4,3,2", sketch("ON_PINS"))

    def test_simavr_prints_nothing(self) -> None:
        told = "^error no-traffic[^\n]*\nboard: the firmware crashed [^\n]*atmega8[^\n]*\n$"
        self.assertEqual("", self.board(2, told, "-m", "atmega8", sketch("ON_PINS")))


class BlankDisplayTest(BoardCase):
    def test_it_fails_whether_off_or_empty(self) -> None:
        self.board(1, "showed nothing in 100 ms", sketch("CONTROL=0x08"))
        self.board(1, "no findings.*showed nothing in 100 ms", sketch('TEXT=" "'))

    def test_it_can_be_allowed(self) -> None:
        self.board(0, "no findings\n$", sketch('TEXT=" "'), "--ignore", "no-traffic")

    def test_a_cursor_or_an_earlier_text_is_enough(self) -> None:
        self.board(0, "no findings\n$", sketch('TEXT=" "', "CONTROL=0x0E"))
        self.board(0, r"\| {16}\|\s*\| {16}\|.*no findings\n$", sketch("CLEARS"))


class HexTest(BoardCase):
    def test_as_other_editors_save_it(self) -> None:
        text = "\n" + sketch().read_text().lower().replace("\n", " \r\n\r\n")
        self.board(0, r"\|Sketch ", hex_file(text.encode("utf-16")))

    def test_a_bad_one_is_refused_with_its_line(self) -> None:
        good = ":02000000FFCF30\r\n"
        for text, told in {
            good + ":02000000FFCF31\n": "line 2: the checksum is wrong",
            good + "\n:02000000FFCF\n": "line 3: the record is shorter",
            good + ":02000000FFCF3000\n": "line 2: the record is longer",
            good + ":02000000FFCG30\n": "line 2: .* no hex digit",
            good + "02000000FFCF30\n": "line 2: a record begins with ':'",
            good + ":00000006FA\n": "line 2: .* no record of this type",
            good + ":0100000400FB\n": "line 2: an address record has two bytes",
            good: "no end record",
            ":027FFF00FFCFB2\n" + END: "line 1: address 0x8000 is beyond .* atmega328p.* -m",
            ":020000021000EC\n" + good + END: "line 2: address 0x10000 is beyond",
            ":020000040800F2\n" + good + END: "line 2: address 0x8000000 is beyond",
            ":02000004008278\n" + good + END: "holds no program",
            "void setup() {}\n": "cannot be read .* Export Compiled Binary",
        }.items():
            with self.subTest(text):
                self.board(2, f"^board: [^\n]*made.hex.*{told}", hex_file(text.encode()))

    def test_an_elf_file_can_be_too_large_too(self) -> None:
        file = sketch().with_suffix(".elf")
        self.board(2, "beyond the flash of the attiny13", "-m", "attiny13", file)


class WiringTest(BoardCase):
    @classmethod
    def setUpClass(cls) -> None:
        parts = [HERE.parent / "board" / name for name in ("wiring.c", "fail.c")]
        build("cc", "-Wall", "-Wextra", "-Werror", HERE / "print_wiring.c", *parts, "-o", "wiring")

    def wirings(self, mcu: str, *texts: str) -> list[str]:
        return subprocess.check_output([OUT / "wiring", mcu, *texts], text=True).splitlines()

    def test_numbers_are_those_of_the_arduino_core(self) -> None:
        variants = {"atmega328p": "standard", "atmega2560": "mega", "atmega32u4": "leonardo"}
        for mcu, variant in variants.items():
            header = (ARDUINO / "variants" / variant / "pins_arduino.h").read_text()
            letters = re.findall(r"^\s*P([A-L])\s*,", header, re.MULTILINE)
            bits = re.findall(r"^\s*_BV\(\s*(\d)", header, re.MULTILINE)
            pins = [letter + bit for letter, bit in zip(letters, bits, strict=True)]
            (a0,) = re.findall(r"#define PIN_A0 +\((\d+)\)", header)
            found = self.wirings(mcu, "D0=A0", *(f"D0={number}" for number in range(len(pins))))
            self.assertEqual([pins[int(a0)], *pins], [line.split()[0] for line in found])
            self.board(2, f"no digital pin {len(pins)};", "-m", mcu, f"-wE={len(pins)}", "x.hex")

    def test_each_constructor_of_liquidcrystal_and_pairs(self) -> None:
        expected = {
            "12, 11, 5, 4, 3, 2": "- - - - D5 D4 D3 D2 B4 - B3 -",
            "12,10,11,5,4,3,2": "- - - - D5 D4 D3 D2 B4 B2 B3 -",
            "8,9,0,1,2,3,4,5,6,7": "D0 D1 D2 D3 D4 D5 D6 D7 B0 - B1 -",
            "8,9,10,0,1,2,3,4,5,6,7": "D0 D1 D2 D3 D4 D5 D6 D7 B0 B1 B2 -",
            "rs = D12, E2=a1, E=PB3, D7=pd2": "- - - - - - - D2 B4 - B3 C1",
        }
        self.assertEqual(list(expected.values()), self.wirings("atmega328p", *expected))

    def test_a_bad_one_is_refused(self) -> None:
        for wiring, told in {
            "12,11,5,4,3": "takes 6, 7, 10 or 11 pins, not 5",
            "RS=12,EN=11": "'EN=11' is not like RS=12",
            "RS=12,E": "'E' is not like RS=12",
            "RS=PB8": "'PB8' is not a pin",
            "RS=A6": "an Uno or a Nano has no digital pin A6",
            "RS=PA0": "has no port A",
        }.items():
            with self.subTest(wiring):
                self.board(2, told, "-w", wiring, sketch())
        self.board(2, "no Arduino's numbers .* attiny85", "-m", "attiny85", "-w", PINS, "x.hex")


if __name__ == "__main__":
    unittest.main()
