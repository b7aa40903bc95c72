"""Notices Ctrl-C, whichever handler the program has for it."""

import contextlib
import signal
import socket

_NAMES: dict[int, str] = {signal.SIGINT: "Ctrl-C", signal.SIGTERM: "SIGTERM"}


class Interrupts:
    """Python writes each signal's number to a descriptor before it runs the handler."""

    def __init__(self) -> None:
        self._reader, self._writer = socket.socketpair()
        self._reader.setblocking(False)
        self._writer.setblocking(False)
        # Only the main thread may set the descriptor, and an event loop may have done so.
        with contextlib.suppress(ValueError):
            earlier = signal.set_wakeup_fd(self._writer.fileno(), warn_on_full_buffer=False)
            if earlier != -1:
                signal.set_wakeup_fd(earlier)

    def take(self) -> str:
        """Returns the name of an interrupt since the last call, or an empty one."""
        try:
            numbers = self._reader.recv(4096)
        except BlockingIOError:
            return ""
        return next((_NAMES[number] for number in numbers if number in _NAMES), "")

    def close(self) -> None:
        with contextlib.suppress(ValueError):
            signal.set_wakeup_fd(-1)
        self._reader.close()
        self._writer.close()
