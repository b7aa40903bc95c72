"""The one display behind every stand-in: its time, and what is told of it at the end."""

from __future__ import annotations

import atexit
import contextlib
import json
import os
import sys
import threading
from collections.abc import Callable, Iterator
from typing import Any

from .clock import Clock
from .interrupts import Interrupts
from .server import Server, flag_values, module_flags, user_flags

_LOOK_EVERY_NS = 1_000_000
_TELL_TIME_EVERY_S = 0.05
_USUAL_BACKPACK = "pcf8574"


def tell(text: str) -> None:
    print(f"charlcd: {text}", file=sys.stderr)


def pins_setting() -> str:
    """If it is not empty, the display is on GPIO pins, and not on I2C."""
    return os.environ.get("CHARLCD_PINS", "")


def _module_has_bus() -> bool:
    if not flag_values("--model"):
        return False
    with contextlib.closing(Server(module_flags())) as server:
        return server.ask("bus").split()[0] != "parallel"


def _shows_something(screen: dict[str, Any]) -> bool:
    codes = " ".join(screen["codes"]).split()
    return screen["displayOn"] and ("cursor" in screen or any(code != "20" for code in codes))


def _framed(rows: list[str]) -> str:
    edge = f"  +{'-' * len(rows[0])}+"
    return "\n".join((edge, *(f"  |{row}|" for row in rows), edge))


class Display:
    """Like a real one, it outlives the closing of a bus."""

    def __init__(self) -> None:
        self.i2c_hertz = int(os.environ.get("CHARLCD_I2C_HZ", "100000"))
        self.now_ns = 0
        self.has_shown = False
        # Each says why nothing was shown, or returns an empty text.
        self.hints: list[Callable[[], str]] = []
        self._clock = Clock(os.environ.get("CHARLCD_CLOCK", "real"))
        self._lock = threading.RLock()
        self._server: Server | None = None
        self._next_look_ns = 0
        self._interrupts = Interrupts()
        self._interrupted: tuple[str, dict[str, Any]] | None = None
        self._finished = False
        self._closing = threading.Event()
        # Registered first, it runs after a program's own last words to the display.
        atexit.register(self._finish)

    @property
    def server(self) -> Server:
        """Starts it at its first use, which must be within a turn."""
        if not self._server:
            usual = {"--view": "terminal" if os.isatty(2) else "none"}
            if not pins_setting():
                usual["--i2c-clock"] = f"{self.i2c_hertz}Hz"
                if not flag_values("--bus") and not _module_has_bus():
                    usual["--bus"] = _USUAL_BACKPACK
            added = [f"{flag}={value}" for flag, value in usual.items() if not flag_values(flag)]
            self._server = Server(user_flags() + added)
            if (flag_values("--view") or [usual["--view"]])[-1] != "none":
                threading.Thread(target=self._keep_time, daemon=True).start()
        return self._server

    def _keep_time(self) -> None:
        """Lets the cursor of a live view blink while the program is idle."""
        with contextlib.suppress(RuntimeError):
            while not self._closing.wait(_TELL_TIME_EVERY_S):
                with self._lock:
                    if not self._finished:
                        self.now_ns += self._clock.lap_ns()
                        self.server.send(f"time {self.now_ns}")

    @contextlib.contextmanager
    def turn(self) -> Iterator[None]:
        """Surrounds each call of a stand-in, and first sees what the program has left standing."""
        with self._lock:
            self.now_ns += self._clock.lap_ns()
            try:
                if self._server and not self._finished:
                    self._watch()
                yield
            finally:
                self._clock.lap_ns()

    def _watch(self) -> None:
        if not self._interrupted and (name := self._interrupts.take()):
            self._interrupted = name, self._look()
        elif not self.has_shown and self.now_ns >= self._next_look_ns:
            self._look()

    def _look(self) -> dict[str, Any]:
        screen = self._ask("screen")
        self.has_shown = self.has_shown or _shows_something(screen)
        self._next_look_ns = self.now_ns + _LOOK_EVERY_NS
        return screen

    def _ask(self, *lines: str) -> dict[str, Any]:
        answer: dict[str, Any] = json.loads(
            self.server.ask("\n".join((f"time {self.now_ns}", *lines)))
        )
        return answer

    def ask(self, *lines: str) -> dict[str, Any]:
        """Sends lines of which the last is answered by an object."""
        with self.turn():
            return self._ask(*lines)

    def _finish(self) -> None:
        # A server that has ended has told why.
        with contextlib.suppress(RuntimeError), self.turn():
            self._finished = True
            if self._server:
                self._report()
            if not self.has_shown:
                for text in filter(None, (hint() for hint in self.hints)):
                    tell(text)
        self._finished = True
        self._closing.set()
        self._interrupts.close()
        if self._server:
            self._server.close()

    def _report(self) -> None:
        last = self._look()
        self.server.ask("report")
        if self._interrupted:
            name, screen = self._interrupted
            if _shows_something(screen) and (
                screen["rows"] != last["rows"] or not last["displayOn"]
            ):
                tell(f"before {name}, the screen showed:\n{_framed(screen['rows'])}")


display = Display()
