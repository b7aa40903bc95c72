"""A stand-in for smbus2 whose I2C bus has a display of `charlcd serve` on it.

    python3 smbus2.py PROGRAM.py [ARGUMENT...]

runs a Raspberry Pi program as it is, whether it imports smbus2 or smbus. This file can also lie
beside the program, or on PYTHONPATH. When the program ends, the screen and what its driver did
wrong are told on standard error. A test calls screen() and check().

CHARLCD         the command, if it is not on the PATH or in the checkout around this file
CHARLCD_FLAGS   flags of serve, such as "--model 20x4 --view window"; the bus is pcf8574 by default
CHARLCD_I2C_HZ  the speed of the bus, 100000 by default
CHARLCD_CLOCK   "real", the default, adds the time that the program really takes to that of the bus.
                "sleeps" adds only what it asks of time.sleep, which is the same in every run.
"""

from __future__ import annotations

import atexit
import contextlib
import ctypes
import enum
import errno
import json
import os
import runpy
import shlex
import shutil
import subprocess
import sys
import threading
import time
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

__all__ = ["SMBus", "i2c_msg", "I2cFunc", "screen", "check", "picture"]

_BYTE_CLOCKS = 9
_LONGEST_BLOCK = 32
_NO_ACKNOWLEDGE = getattr(errno, "EREMOTEIO", errno.EIO)
_READS = 1


def _command() -> str:
    folder = Path(__file__).resolve().parent
    in_checkout = folder.parts[-3:] == ("docs", "examples", "python")
    own = shutil.which(str(folder.parents[2] / "charlcd")) if in_checkout else None
    command = shutil.which(os.environ.get("CHARLCD") or own or "charlcd")
    if not command:
        raise RuntimeError("charlcd is not found; put it on the PATH, or name it in CHARLCD")
    return command


class _Clock:
    """The program's time between transactions. The stand-in's own time is not part of it."""

    def __init__(self, kind: str) -> None:
        if kind not in ("real", "sleeps"):
            raise ValueError(f"CHARLCD_CLOCK is real or sleeps, not {kind!r}")
        self._slept_ns = 0
        self._read = time.perf_counter_ns if kind == "real" else lambda: self._slept_ns
        self._mark = self._read()
        if kind == "sleeps":
            sleep = time.sleep

            def counted_sleep(seconds: float) -> None:
                sleep(seconds)
                self._slept_ns += round(seconds * 1e9)

            time.sleep = counted_sleep

    def lap_ns(self) -> int:
        before, self._mark = self._mark, self._read()
        return self._mark - before


class _Wire:
    """The one bus behind every SMBus. Like a real display, it outlives their closing."""

    def __init__(self) -> None:
        self._clock = _Clock(os.environ.get("CHARLCD_CLOCK", "real"))
        self._lock = threading.RLock()
        self._server: subprocess.Popen[str] | None = None
        self._acknowledges: dict[int, bool] = {}
        self._hertz = int(os.environ.get("CHARLCD_I2C_HZ", "100000"))
        self._now_ns = 0
        # Registered first, it runs after a program's own last words to the display.
        atexit.register(self._finish)

    def _start(self) -> subprocess.Popen[str]:
        flags = shlex.split(os.environ.get("CHARLCD_FLAGS", ""))
        given = {flag.partition("=")[0] for flag in flags}
        usual = {
            "--bus": "pcf8574",
            "--i2c-clock": f"{self._hertz}Hz",
            "--view": "terminal" if os.isatty(2) else "none",
        }
        flags += [f"{flag}={value}" for flag, value in usual.items() if flag not in given]
        command = [_command(), "serve", *flags]
        # In a session of its own it outlives Ctrl-C, and can still give its report.
        return subprocess.Popen(
            command,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            encoding="utf-8",
            start_new_session=True,
        )

    def _finish(self) -> None:
        if not self._server:
            return
        try:
            self._server.communicate("report\n")
        except KeyboardInterrupt:
            self._server.terminate()

    def _talk(self, line: str, answered: bool) -> str:
        server = self._server = self._server or self._start()
        assert server.stdin and server.stdout
        with contextlib.suppress(BrokenPipeError):
            server.stdin.write(line + "\n")
            server.stdin.flush()
            answer = server.stdout.readline() if answered else "\n"
            if answer:
                return answer
        # Not an OSError, which a driver would take for a fault of the bus.
        raise RuntimeError("charlcd serve has ended; its reason is on standard error")

    @contextlib.contextmanager
    def _turn(self) -> Iterator[None]:
        with self._lock:
            self._now_ns += self._clock.lap_ns()
            try:
                yield
            finally:
                self._clock.lap_ns()

    def _tick(self, clocks: int) -> int:
        self._now_ns += -(-clocks * 1_000_000_000 // self._hertz)
        return self._now_ns

    def _call(self, address: int) -> None:
        """Spends the START and the address."""
        if not 0 <= address <= 0x7F:
            raise OSError(errno.EINVAL, os.strerror(errno.EINVAL))
        self._tick(1 + _BYTE_CLOCKS)

    def ask(self, *lines: str) -> Any:
        """Sends lines of which the last is a question."""
        with self._turn():
            return json.loads(self._talk("\n".join((f"time {self._now_ns}", *lines)), True))

    def write(self, address: int, values: Iterable[int]) -> None:
        words = [str(value & 0xFF) for value in values]
        with self._turn():
            self._call(address)
            if address not in self._acknowledges:
                self._acknowledges[address] = int(self._talk(f"probe {address}", True)) == 1
            # Bytes for a wrong address are sent too, so that the report can name the right one.
            if words:
                self._talk(f"write {self._tick(_BYTE_CLOCKS)} {address} {' '.join(words)}", False)
                self._tick(_BYTE_CLOCKS * (len(words) - 1))
            self._tick(1)
            if not self._acknowledges[address]:
                raise OSError(_NO_ACKNOWLEDGE, os.strerror(_NO_ACKNOWLEDGE))

    def read(self, address: int, count: int) -> list[int]:
        values: list[int] = []
        with self._turn():
            self._call(address)
            if count:
                answer = self._talk(f"read {self._now_ns} {address} {count}", True)
                values = [int(word) for word in answer.split()]
                self._tick(_BYTE_CLOCKS * len(values))
            self._tick(1)
        if -1 in values:
            raise OSError(_NO_ACKNOWLEDGE, os.strerror(_NO_ACKNOWLEDGE))
        return values


_wire = _Wire()


def screen() -> dict[str, Any]:
    """Returns the object of charlcd's json renderer; its "rows" are the text."""
    return _wire.ask("screen")


def check() -> dict[str, Any]:
    """Returns the object of `charlcd check --json`, which has a "cause" if something is wrong."""
    return _wire.ask("check")


def picture(file: str | os.PathLike[str]) -> None:
    """Renders the screen to a file, by its extension."""
    name = os.path.abspath(file)
    if "\n" in name:
        raise ValueError("the name of a picture cannot hold a line break")
    _wire.ask(f"picture {name}", "screen")


class I2cFunc(enum.IntFlag):
    """What an adapter can do, with the values of linux/i2c.h."""

    I2C = 0x1
    SMBUS_PEC = 0x8
    SMBUS_QUICK = 0x10000
    SMBUS_BYTE = 0x60000
    SMBUS_BYTE_DATA = 0x180000
    SMBUS_WORD_DATA = 0x600000
    SMBUS_PROC_CALL = 0x800000
    SMBUS_BLOCK_DATA = 0x3000000
    SMBUS_I2C_BLOCK = 0xC000000


class i2c_msg:
    """One part of a combined transaction; see SMBus.i2c_rdwr."""

    def __init__(self, address: int, flags: int, content: bytes) -> None:
        self.addr = address
        self.flags = flags
        self.len = len(content)
        self.buf = ctypes.create_string_buffer(content, self.len)

    @staticmethod
    def read(address: int, length: int) -> i2c_msg:
        return i2c_msg(address, _READS, bytes(length))

    @staticmethod
    def write(address: int, buf: Iterable[int] | str) -> i2c_msg:
        return i2c_msg(address, 0, buf.encode("latin-1") if isinstance(buf, str) else bytes(buf))

    def __bytes__(self) -> bytes:
        return self.buf.raw

    def __iter__(self) -> Iterator[int]:
        return iter(self.buf.raw)

    def __len__(self) -> int:
        return self.len


def _block_length(length: int) -> int:
    if length > _LONGEST_BLOCK:
        raise ValueError(f"a block has at most {_LONGEST_BLOCK} bytes, not {length}")
    return length


class SMBus:
    """Has the methods of smbus2.SMBus. Every bus number leads to the same display."""

    def __init__(self, bus: int | str | None = None, force: bool = False) -> None:
        self.funcs = I2cFunc(sum(I2cFunc.__members__.values()) - I2cFunc.SMBUS_PEC)
        self.pec = 0
        self._open = bus is not None

    def __enter__(self) -> SMBus:
        return self

    def __exit__(self, *failure: object) -> None:
        self.close()

    def open(self, bus: int | str) -> None:
        self._open = True

    def close(self) -> None:
        self._open = False

    def enable_pec(self, enable: bool = True) -> None:
        if enable:
            raise OSError(errno.EOPNOTSUPP, "no display checks packet errors")

    @property
    def _bus(self) -> _Wire:
        if not self._open:
            raise OSError(errno.EBADF, "the bus is not open")
        return _wire

    def _exchange(self, address: int, sent: Iterable[int], count: int) -> list[int]:
        self._bus.write(address, sent)
        return self._bus.read(address, count)

    def _counted(self, address: int, sent: Iterable[int]) -> list[int]:
        (count,) = self._exchange(address, sent, 1)
        if not 0 < count <= _LONGEST_BLOCK:
            raise OSError(errno.EPROTO, os.strerror(errno.EPROTO))
        return self._bus.read(address, count)

    def write_quick(self, i2c_addr: int, force: bool | None = None) -> None:
        self._bus.write(i2c_addr, [])

    def read_byte(self, i2c_addr: int, force: bool | None = None) -> int:
        return self._bus.read(i2c_addr, 1)[0]

    def write_byte(self, i2c_addr: int, value: int, force: bool | None = None) -> None:
        self._bus.write(i2c_addr, [value])

    def read_byte_data(self, i2c_addr: int, register: int, force: bool | None = None) -> int:
        return self._exchange(i2c_addr, [register], 1)[0]

    def write_byte_data(
        self, i2c_addr: int, register: int, value: int, force: bool | None = None
    ) -> None:
        self._bus.write(i2c_addr, [register, value])

    def read_word_data(self, i2c_addr: int, register: int, force: bool | None = None) -> int:
        return int.from_bytes(self._exchange(i2c_addr, [register], 2), "little")

    def write_word_data(
        self, i2c_addr: int, register: int, value: int, force: bool | None = None
    ) -> None:
        self._bus.write(i2c_addr, [register, value, value >> 8])

    def process_call(
        self, i2c_addr: int, register: int, value: int, force: bool | None = None
    ) -> int:
        return int.from_bytes(self._exchange(i2c_addr, [register, value, value >> 8], 2), "little")

    def read_block_data(self, i2c_addr: int, register: int, force: bool | None = None) -> list[int]:
        return self._counted(i2c_addr, [register])

    def write_block_data(
        self, i2c_addr: int, register: int, data: Sequence[int], force: bool | None = None
    ) -> None:
        self._bus.write(i2c_addr, [register, _block_length(len(data)), *data])

    def block_process_call(
        self, i2c_addr: int, register: int, data: Sequence[int], force: bool | None = None
    ) -> list[int]:
        return self._counted(i2c_addr, [register, _block_length(len(data)), *data])

    def read_i2c_block_data(
        self, i2c_addr: int, register: int, length: int, force: bool | None = None
    ) -> list[int]:
        return self._exchange(i2c_addr, [register], _block_length(length))

    def write_i2c_block_data(
        self, i2c_addr: int, register: int, data: Sequence[int], force: bool | None = None
    ) -> None:
        _block_length(len(data))
        self._bus.write(i2c_addr, [register, *data])

    def i2c_rdwr(self, *i2c_msgs: i2c_msg) -> None:
        for message in i2c_msgs:
            if message.flags & _READS:
                message.buf.raw = bytes(self._bus.read(message.addr, message.len))
            else:
                self._bus.write(message.addr, message)


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    del sys.argv[0]
    sys.modules["smbus"] = sys.modules["smbus2"] = sys.modules[__name__]
    sys.path[0] = os.path.dirname(os.path.abspath(sys.argv[0]))
    runpy.run_path(sys.argv[0], run_name="__main__")
