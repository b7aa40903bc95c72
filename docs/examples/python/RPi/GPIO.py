"""A stand-in for RPi.GPIO 0.7 on a Raspberry Pi 3, with a display on the pins of CHARLCD_PINS.

See smbus2.py for how to use it. Nothing else is on the pins: an input reads as it is pulled, and
no edge ever comes.
"""

from __future__ import annotations

import threading
import time
from collections.abc import Callable, Sequence

from charlcd_host.header import header

VERSION = "0.7.1"
RPI_REVISION = 3
RPI_INFO = {
    "P1_REVISION": RPI_REVISION,
    "REVISION": "a02082",
    "TYPE": "Pi 3 Model B",
    "MANUFACTURER": "Sony UK",
    "PROCESSOR": "BCM2837",
    "RAM": "1G",
}

LOW, HIGH = 0, 1
OUT, IN = 0, 1
UNKNOWN, BOARD, BCM = -1, 10, 11
PUD_OFF, PUD_DOWN, PUD_UP = 20, 21, 22
RISING, FALLING, BOTH = 31, 32, 33
SERIAL, SPI, I2C, HARD_PWM = 40, 41, 42, 43

_SUPPLY_AND_ID_PINS = {1, 2, 4, 6, 9, 14, 17, 20, 25, 27, 28, 30, 34, 39}
_CHANNELS = {BCM: set(range(54)), BOARD: set(range(1, 41)) - _SUPPLY_AND_ID_PINS}

_mode: int | None = None
# The channels that have been set up as inputs, with their pulls.
_inputs: dict[int, int] = {}
_watched: set[int] = set()
_pwm_channels: set[int] = set()


def _listed(values: int | Sequence[int]) -> list[int]:
    listed = list(values) if isinstance(values, (list, tuple)) else [values]
    numbers = [value for value in listed if isinstance(value, int)]
    if len(numbers) != len(listed):
        raise ValueError(f"{values!r} is not an integer, or a list or tuple of them")
    return numbers


def _channels(channels: int | Sequence[int]) -> list[int]:
    if _mode is None:
        raise RuntimeError("call GPIO.setmode(GPIO.BOARD) or GPIO.setmode(GPIO.BCM) first")
    for channel in _listed(channels):
        if channel not in _CHANNELS[_mode]:
            raise ValueError(f"channel {channel} is invalid on a Raspberry Pi")
    return _listed(channels)


def _require(direction: int, channel: int) -> None:
    _channels(channel)
    if channel not in (header.outputs if direction == OUT else _inputs):
        kind = "output" if direction == OUT else "input"
        raise RuntimeError(f"channel {channel} has not been set up as an {kind}")


def setmode(mode: int) -> None:
    global _mode
    if mode not in _CHANNELS:
        raise ValueError(f"the mode is GPIO.BOARD or GPIO.BCM, not {mode!r}")
    if _mode not in (None, mode):
        raise ValueError("a different mode has already been set")
    _mode = mode


def getmode() -> int | None:
    return _mode


def setwarnings(state: bool) -> None:
    """The stand-in has no warnings, since no other program uses its pins."""


def setup(
    channel: int | Sequence[int], direction: int, pull_up_down: int = PUD_OFF, initial: int = -1
) -> None:
    if direction not in (OUT, IN):
        raise ValueError(f"the direction is GPIO.OUT or GPIO.IN, not {direction!r}")
    if pull_up_down not in ((PUD_OFF,) if direction == OUT else (PUD_OFF, PUD_DOWN, PUD_UP)):
        raise ValueError("pull_up_down is PUD_OFF, or for an input PUD_DOWN or PUD_UP")
    if direction == IN and initial != -1:
        raise ValueError("initial is not valid for an input")
    for number in _channels(channel):
        if direction == IN:
            _inputs[number] = pull_up_down
            header.drive(number, None)
        else:
            _inputs.pop(number, None)
            level = initial if initial in (LOW, HIGH) else header.outputs.get(number, LOW)
            header.drive(number, int(level))


def output(channel: int | Sequence[int], value: int | Sequence[int]) -> None:
    channels = _channels(channel)
    values = [value] * len(channels) if isinstance(value, int) else _listed(value)
    if len(values) != len(channels):
        raise RuntimeError(f"there are {len(channels)} channels, but {len(values)} values")
    for number, level in zip(channels, values):
        _require(OUT, number)
        header.drive(number, HIGH if level else LOW)


def input(channel: int) -> int:
    if channel not in header.outputs:
        _require(IN, channel)
    level = header.sense(channel)
    return int(_inputs[channel] == PUD_UP) if level is None else level


def gpio_function(channel: int) -> int:
    _channels(channel)
    return OUT if channel in header.outputs else IN


def cleanup(channel: int | Sequence[int] | None = None) -> None:
    global _mode
    used = {*header.outputs, *_inputs}
    for number in sorted(used if channel is None else used & set(_listed(channel))):
        header.drive(number, None)
        _inputs.pop(number, None)
        _watched.discard(number)
        _pwm_channels.discard(number)
    if channel is None:
        _mode = None


def _require_edge(channel: int, edge: int) -> None:
    _require(IN, channel)
    if edge not in (RISING, FALLING, BOTH):
        raise ValueError(f"the edge is RISING, FALLING or BOTH, not {edge!r}")


def add_event_detect(
    gpio: int,
    edge: int,
    callback: Callable[[int], object] | None = None,
    bouncetime: int | None = None,
) -> None:
    _require_edge(gpio, edge)
    _watched.add(gpio)


def add_event_callback(gpio: int, callback: Callable[[int], object]) -> None:
    if gpio not in _watched:
        raise RuntimeError(f"call add_event_detect for channel {gpio} first")


def remove_event_detect(channel: int) -> None:
    _watched.discard(channel)


def event_detected(channel: int) -> bool:
    _channels(channel)
    return False


def wait_for_edge(
    channel: int, edge: int, bouncetime: int | None = None, timeout: int | None = None
) -> None:
    """Waits for the timeout, which is in milliseconds, or for Ctrl-C."""
    _require_edge(channel, edge)
    if timeout is None:
        threading.Event().wait()
    else:
        time.sleep(timeout / 1000)


class PWM:
    """Dims the backlight, if it is on that pin."""

    def __init__(self, channel: int, frequency: float) -> None:
        _require(OUT, channel)
        if channel in _pwm_channels:
            raise RuntimeError(f"channel {channel} already has a PWM object")
        self.ChangeFrequency(frequency)
        _pwm_channels.add(channel)
        self._channel = channel
        self._running = False

    def start(self, dutycycle: float) -> None:
        self._running = True
        self.ChangeDutyCycle(dutycycle)

    def ChangeDutyCycle(self, dutycycle: float) -> None:
        if not 0 <= dutycycle <= 100:
            raise ValueError(f"the duty cycle is from 0 to 100, not {dutycycle}")
        if self._running:
            header.dim(self._channel, dutycycle / 100)

    def ChangeFrequency(self, frequency: float) -> None:
        if frequency <= 0:
            raise ValueError(f"the frequency must be above 0, not {frequency}")

    def stop(self) -> None:
        self.ChangeDutyCycle(0)
        self._running = False
        _pwm_channels.discard(self._channel)
