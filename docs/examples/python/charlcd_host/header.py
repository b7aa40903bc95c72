"""The Raspberry Pi's GPIO pins, with the display on some of them."""

from __future__ import annotations

from functools import cached_property

from .display import display, pins_setting
from .wiring import PIN_NAMES, Recording, Wiring

_DATA_LINES = 8
_RW = PIN_NAMES.index("RW")
_DRIVEN_SHIFT = 16
_FULL_BACKLIGHT = 255

# So that two changes never come at once, and a pulse without a wait is as legal as on a Pi.
_ACCESS_NS = 1_000


class Header:
    def __init__(self) -> None:
        # The channels that are outputs, with their levels.
        self.outputs: dict[int, int] = {}
        self._levels: int | None = None
        self._recording = Recording()
        display.hints.append(self._recording.hint)

    @cached_property
    def _wiring(self) -> Wiring:
        return Wiring.parse(pins_setting())

    def drive(self, channel: int, level: int | None) -> None:
        """With no level, the channel becomes an input."""
        with display.turn():
            display.now_ns += _ACCESS_NS
            if level is None:
                self.outputs.pop(channel, None)
            else:
                self.outputs[channel] = level
            if level is not None and not pins_setting():
                self._recording.add(display.now_ns, channel, level)
            if channel in self._wiring.channels.values():
                self._send_levels()
            if level is not None:
                self.dim(channel, level)

    def dim(self, channel: int, share_high: float) -> None:
        """Of all pins, only the backlight's makes anything of PWM."""
        if channel == self._wiring.backlight:
            share = 1 - share_high if self._wiring.backlight_is_active_low else share_high
            with display.turn():
                display.server.send(f"backlight {display.now_ns} {round(share * _FULL_BACKLIGHT)}")

    def _send_levels(self) -> None:
        """The chip pulls every line up but E. An R/W that is not wired is tied to ground."""
        levels = (1 << _RW) - 1 | (_RW in self._wiring.channels) << _RW
        for bit, channel in self._wiring.channels.items():
            if channel in self.outputs:
                levels = levels & ~(1 << bit) | self.outputs[channel] << bit
                levels |= (bit < _DATA_LINES) << _DRIVEN_SHIFT + bit
        if levels != self._levels:
            self._levels = levels
            display.server.send(f"pins {display.now_ns} {levels}")

    def sense(self, channel: int) -> int | None:
        """Returns the level, or None if neither the program nor the display gives one."""
        with display.turn():
            display.now_ns += _ACCESS_NS
            if channel in self.outputs:
                return self.outputs[channel]
            for bit in range(_DATA_LINES):
                if self._wiring.channels.get(bit) == channel:
                    return int(display.server.ask(f"sense {display.now_ns}")) >> bit & 1
            return None


header = Header()
