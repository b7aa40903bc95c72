"""The I2C bus behind every SMBus."""

from __future__ import annotations

import errno
import os
from collections import Counter
from collections.abc import Iterable

from .display import display, pins_setting

_BYTE_CLOCKS = 9
_NO_ACKNOWLEDGE = getattr(errno, "EREMOTEIO", errno.EIO)

_answered: set[int] = set()
_calls: Counter[int] = Counter()


def os_error(number: int) -> OSError:
    return OSError(number, os.strerror(number))


def _tick(clocks: int) -> int:
    display.now_ns += -(-clocks * 1_000_000_000 // display.i2c_hertz)
    return display.now_ns


def _call(address: int) -> None:
    """Spends the START and the address."""
    if not 0 <= address <= 0x7F:
        raise os_error(errno.EINVAL)
    _tick(1 + _BYTE_CLOCKS)
    if pins_setting():
        raise os_error(_NO_ACKNOWLEDGE)
    _calls[address] += 1


def _end(address: int, acknowledged: bool) -> None:
    """Spends the STOP."""
    _tick(1)
    if not acknowledged:
        raise os_error(_NO_ACKNOWLEDGE)
    _answered.add(address)


def write(address: int, values: Iterable[int]) -> None:
    words = [str(value & 0xFF) for value in values]
    with display.turn():
        _call(address)
        # Bytes for a wrong address are sent too, so that the report can name the right one.
        if words:
            first_ns = _tick(_BYTE_CLOCKS)
            _tick(_BYTE_CLOCKS * (len(words) - 1))
            question = f"write {first_ns} {address} {' '.join(words)}\nacked"
        else:
            question = f"time {display.now_ns}\nprobe {address}"
        _end(address, int(display.server.ask(question)) == 1)


def read(address: int, count: int) -> list[int]:
    with display.turn():
        _call(address)
        # A device takes up its first byte as it acknowledges, even if none is wanted.
        answer = display.server.ask(f"read {display.now_ns} {address} {max(count, 1)}")
        values = [int(word) for word in answer.split()]
        _tick(_BYTE_CLOCKS * len(values[:count]))
        _end(address, -1 not in values)
    return values[:count]


def _address_hint() -> str:
    if not _calls or _answered:
        return ""
    bus, *possible = display.server.ask("bus").split()
    for address, _ in _calls.most_common():
        if str(address) in possible:
            return (
                f"the program calls 0x{address:02X}, where nothing answers. To put the display "
                f"there, set CHARLCD_FLAGS='--bus {bus} --bus-option address=0x{address:02X}'"
            )
    return ""


display.hints.append(_address_hint)
