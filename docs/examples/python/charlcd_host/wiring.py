"""Which GPIO channels the display is on: as CHARLCD_PINS says, or as their traffic suggests."""

from __future__ import annotations

import re
import subprocess
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

from .server import command, module_flags

# In the order of serve's word of pins.
PIN_NAMES = ("D0", "D1", "D2", "D3", "D4", "D5", "D6", "D7", "RS", "RW", "E", "E2")

_EXAMPLE = "RS=25,E=24,D4=23,D5=17,D6=18,D7=22"
_MOST_CHANGES = 20_000


@dataclass
class Wiring:
    # For each connected bit of serve's word, its channel.
    channels: dict[int, int] = field(default_factory=dict)
    backlight: int | None = None
    backlight_is_active_low: bool = False

    @staticmethod
    def parse(setting: str) -> Wiring:
        wiring = Wiring()
        for pair in filter(None, "".join(setting.split()).split(",")):
            found = re.fullmatch(rf"(?:({'|'.join(PIN_NAMES)})=|BL=(!?))([0-9]+)", pair.upper())
            if not found:
                raise ValueError(
                    f"CHARLCD_PINS: {pair!r} is not like RS=25; the pins are RS, RW, E, E2, "
                    "D0 to D7, and BL for the backlight"
                )
            name, inverted, channel = found.groups()
            if name:
                wiring.channels[PIN_NAMES.index(name)] = int(channel)
            else:
                wiring.backlight, wiring.backlight_is_active_low = int(channel), bool(inverted)
        return wiring


class Recording:
    """The opening of the traffic on all channels, from which `charlcd check` finds the wiring."""

    def __init__(self) -> None:
        self._changes: list[tuple[int, int, int]] = []

    def add(self, time_ns: int, channel: int, level: int) -> None:
        if len(self._changes) < _MOST_CHANGES:
            self._changes.append((time_ns, channel, level))

    def _as_vcd(self, channels: list[int]) -> str:
        return "\n".join(
            (
                "$timescale 1ns $end",
                *(f"$var wire 1 c{channel} GPIO{channel} $end" for channel in channels),
                "$enddefinitions $end\n#0",
                *(f"0c{channel}" for channel in channels),
                *(f"#{time_ns} {level}c{channel}" for time_ns, channel, level in self._changes),
                "",
            )
        )

    def hint(self) -> str:
        channels = sorted({channel for _, channel, _ in self._changes})
        if not channels:
            return ""
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder, "gpio.vcd")
            file.write_text(self._as_vcd(channels))
            check = [command(), "check", str(file), *module_flags()]
            notices = subprocess.run(check, capture_output=True, encoding="utf-8").stderr
        if found := re.search(r"are taken as --map '?([\w=,]+)", notices):
            setting = found[1].replace("GPIO", "")
            return f"the program seems to drive a display on its pins. Set CHARLCD_PINS={setting}"
        return (
            f"the program drives the pins {', '.join(map(str, channels))}. If the display is on "
            f"them, say how, as in CHARLCD_PINS={_EXAMPLE}"
        )
