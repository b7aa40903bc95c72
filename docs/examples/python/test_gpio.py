"""Tests of the stand-in for RPi.GPIO."""

import unittest

from RPi import GPIO
from test_smbus2 import HELLO, HERE, run

POLLING = (HERE / "hello_gpio.py").read_text()
WAITING = POLLING.replace("    wait_ready()\n", "    time.sleep(0.002)\n")
PINS = "RS=25,RW=27,E=24,D4=23,D5=17,D6=18,D7=22"


class DisplayTest(unittest.TestCase):
    def test_a_driver_writes_and_polls(self) -> None:
        done = run(POLLING, CHARLCD_PINS=PINS)
        self.assertRegex(done.stderr, r"(?s)\|Hello from GPIO \|.*\nno findings\n$")

    def test_its_faults_are_found(self) -> None:
        hasty = POLLING.replace("busy = pulse()", "busy = 0 * pulse()")
        self.assertRegex(run(hasty, CHARLCD_PINS=PINS).stderr, "^error busy-write")
        stubborn = POLLING.replace("GPIO.setup(DATA, GPIO.IN)", "GPIO.output(DATA, 0)")
        self.assertIn("error bus-contention", run(stubborn, CHARLCD_PINS=PINS).stderr)

    def test_the_wiring_is_found_and_told(self) -> None:
        pins = PINS.replace("RW=27,", "")
        self.assertRegex(run(WAITING).stderr, f"Set CHARLCD_PINS={pins}\n$")
        self.assertRegex(run(WAITING, CHARLCD_PINS=pins).stderr, "(?s)from GPIO.*no findings")

    def test_other_pins_are_only_named(self) -> None:
        blink = "from RPi.GPIO import *\nsetmode(BCM)\nsetup([5, 6], OUT)\noutput(5, 1)\n"
        self.assertRegex(run(blink).stderr, "^charlcd: the program drives the pins 5, 6. If")
        self.assertRegex(run(blink + HELLO).stderr, r"(?s)\|Hello from .*no findings\n$")

    def test_a_display_on_pins_is_not_on_i2c(self) -> None:
        self.assertIn("OSError: [Errno 121]", run(HELLO, CHARLCD_PINS=PINS).stderr)

    def test_the_backlight_is_switched_and_dimmed(self) -> None:
        program = (
            "from RPi.GPIO import *\nsetmode(BOARD)\nsetup(7, OUT, initial=HIGH)\n"
            "print(smbus2.screen()['backlight'])\n"
            "PWM(7, 500).start(25)\nprint(smbus2.screen()['backlightLevel'])"
        )
        self.assertEqual("True\n64\n", run(program, CHARLCD_PINS="BL=7").stdout)
        self.assertEqual("False\n191\n", run(program, CHARLCD_PINS="bl = !7").stdout)


class InterfaceTest(unittest.TestCase):
    def setUp(self) -> None:
        GPIO.setmode(GPIO.BOARD)
        GPIO.setup(11, GPIO.IN, pull_up_down=GPIO.PUD_UP)
        GPIO.setup(12, GPIO.IN)
        self.addCleanup(GPIO.cleanup)

    def test_an_input_reads_as_it_is_pulled_and_has_no_edges(self) -> None:
        GPIO.add_event_detect(11, GPIO.FALLING, callback=self.fail, bouncetime=200)
        GPIO.add_event_callback(11, self.fail)
        GPIO.wait_for_edge(12, GPIO.BOTH, timeout=1)
        self.assertEqual((1, 0, False), (GPIO.input(11), GPIO.input(12), GPIO.event_detected(11)))

    def test_cleanup_forgets_a_channel_or_all_and_the_mode(self) -> None:
        GPIO.cleanup(11)
        self.assertRaises(RuntimeError, GPIO.input, 11)
        self.assertEqual((0, GPIO.BOARD), (GPIO.input(12), GPIO.getmode()))
        GPIO.cleanup()
        self.assertRaisesRegex(RuntimeError, "setmode", GPIO.setup, 12, GPIO.OUT)

    def test_what_fails_on_a_pi_fails(self) -> None:
        self.assertRaisesRegex(RuntimeError, "as an output", GPIO.output, 11, 1)
        self.assertRaisesRegex(RuntimeError, "as an output", GPIO.PWM, 11, 100)
        self.assertRaisesRegex(RuntimeError, "2 channels, but 1", GPIO.output, [11, 12], [1])
        self.assertRaisesRegex(RuntimeError, "add_event_detect", GPIO.add_event_callback, 11, print)
        self.assertRaisesRegex(ValueError, "6 is invalid", GPIO.setup, 6, GPIO.OUT)
        self.assertRaisesRegex(ValueError, "not an integer", GPIO.setup, "7", GPIO.OUT)
        self.assertRaisesRegex(ValueError, "different mode", GPIO.setmode, GPIO.BCM)
        self.assertRaisesRegex(ValueError, "pull_up_down", GPIO.setup, 7, GPIO.OUT, GPIO.PUD_UP)
        self.assertRaisesRegex(ValueError, "initial", GPIO.setup, 7, GPIO.IN, initial=1)
        self.assertRaisesRegex(ValueError, "edge", GPIO.add_event_detect, 11, GPIO.HIGH)
