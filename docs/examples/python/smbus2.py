"""A stand-in for smbus2 whose I2C bus has a display of `charlcd serve` on it.

    python3 smbus2.py PROGRAM.py [ARGUMENT...]

runs a Raspberry Pi program as it is, whether it imports smbus2, smbus or RPi.GPIO. This folder can
also be on PYTHONPATH. When the program ends, the screen and what its driver did wrong are told on
standard error. A test calls screen() and check().

CHARLCD         the command, if it is not on the PATH or in the checkout around this file
CHARLCD_FLAGS   flags of serve, such as "--model 20x4 --view window"; the bus is the module's own,
                or else pcf8574
CHARLCD_PINS    puts the display on GPIO pins, by the program's numbers, as in
                RS=25,E=24,D4=23,D5=17,D6=18,D7=22. BL=4 is the backlight, and BL=!4 one that is
                on at 0.
CHARLCD_I2C_HZ  the speed of the bus, 100000 by default
CHARLCD_CLOCK   "real", the default, adds the time that the program really takes to that of the bus.
                "sleeps" adds only what it asks of time.sleep, which is the same in every run.
                A sleep that was imported by name before the stand-in is not counted.
"""

from __future__ import annotations

import ctypes
import enum
import errno
import os
import sys
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from charlcd_host import i2c, runner
from charlcd_host.display import display

__all__ = ["SMBus", "i2c_msg", "I2cFunc", "screen", "check", "picture"]
__version__ = "0.4.2"

# The real one is a package, and has all of this in its module of the same name too.
smbus2 = sys.modules[f"{__name__}.smbus2"] = sys.modules[__name__]

I2C_SLAVE = 0x0703
I2C_SLAVE_FORCE = 0x0706
I2C_SMBUS_BLOCK_MAX = 32
I2C_M_RD = 0x0001


def screen() -> dict[str, Any]:
    """Returns the object of charlcd's json renderer; its "rows" are the text."""
    return display.ask("screen")


def check() -> dict[str, Any]:
    """Returns the object of `charlcd check --json`, which has a "cause" if something is wrong."""
    return display.ask("check")


def picture(file: str | os.PathLike[str]) -> None:
    """Renders the screen to a file, by its extension."""
    name = os.path.abspath(file)
    if "\n" in name:
        raise ValueError("the name of a picture cannot hold a line break")
    display.ask(f"picture {name}", "screen")


def inject(fault: str) -> None:
    """Injects a fault such as "glitch" or "power-off+20ms", now unless it has a time."""
    if "\n" in fault:
        raise ValueError("the spelling of a fault cannot hold a line break")
    display.ask(f"fault {fault}", "screen")


class I2cFunc(enum.IntFlag):
    """What an adapter can do, with the values of linux/i2c.h."""

    I2C = 0x1
    ADDR_10BIT = 0x2
    PROTOCOL_MANGLING = 0x4
    SMBUS_PEC = 0x8
    NOSTART = 0x10
    SLAVE = 0x20
    SMBUS_BLOCK_PROC_CALL = 0x8000
    SMBUS_QUICK = 0x10000
    SMBUS_READ_BYTE = 0x20000
    SMBUS_WRITE_BYTE = 0x40000
    SMBUS_READ_BYTE_DATA = 0x80000
    SMBUS_WRITE_BYTE_DATA = 0x100000
    SMBUS_READ_WORD_DATA = 0x200000
    SMBUS_WRITE_WORD_DATA = 0x400000
    SMBUS_PROC_CALL = 0x800000
    SMBUS_READ_BLOCK_DATA = 0x1000000
    SMBUS_WRITE_BLOCK_DATA = 0x2000000
    SMBUS_READ_I2C_BLOCK = 0x4000000
    SMBUS_WRITE_I2C_BLOCK = 0x8000000
    SMBUS_HOST_NOTIFY = 0x10000000
    SMBUS_BYTE = 0x60000
    SMBUS_BYTE_DATA = 0x180000
    SMBUS_WORD_DATA = 0x600000
    SMBUS_BLOCK_DATA = 0x3000000
    SMBUS_I2C_BLOCK = 0xC000000
    SMBUS_EMUL = 0xEFF0008


_OWN_FUNCS = (
    I2cFunc.I2C | I2cFunc.SMBUS_EMUL | I2cFunc.SMBUS_BLOCK_DATA | I2cFunc.SMBUS_BLOCK_PROC_CALL
) ^ I2cFunc.SMBUS_PEC


class i2c_msg:
    """One part of a combined transaction; see SMBus.i2c_rdwr."""

    def __init__(self, address: int, flags: int, content: bytes) -> None:
        self.addr = address
        self.flags = flags
        self.len = len(content)
        self.buf = ctypes.create_string_buffer(content, self.len)

    @staticmethod
    def read(address: int, length: int) -> i2c_msg:
        return i2c_msg(address, I2C_M_RD, bytes(length))

    @staticmethod
    def write(address: int, buf: Iterable[int] | str) -> i2c_msg:
        return i2c_msg(address, 0, buf.encode("latin-1") if isinstance(buf, str) else bytes(buf))

    def __bytes__(self) -> bytes:
        return self.buf.raw

    def __iter__(self) -> Iterator[int]:
        return iter(self.buf.raw)

    def __len__(self) -> int:
        return self.len

    def __repr__(self) -> str:
        return f"i2c_msg({self.addr},{self.flags},{bytes(self)!r})"

    def __str__(self) -> str:
        return bytes(self).decode(errors="ignore")


def _block_length(length: int) -> int:
    if length > I2C_SMBUS_BLOCK_MAX:
        raise ValueError(f"a block has at most {I2C_SMBUS_BLOCK_MAX} bytes, not {length}")
    return length


class SMBus:
    """Has the methods of smbus2.SMBus. Every bus number leads to the same display."""

    def __init__(self, bus: int | str | None = None, force: bool = False) -> None:
        self.fd: int | None = None
        self.funcs = I2cFunc(0)
        self.address: int | None = None
        self.force = force
        if bus is not None:
            self.open(bus)

    def __enter__(self) -> SMBus:
        return self

    def __exit__(self, *failure: object) -> None:
        self.close()

    def open(self, bus: int | str) -> None:
        if not isinstance(bus, (int, str)):
            raise TypeError(f"the bus is a number or a path, not {bus!r}")
        self.close()
        # A descriptor that is good for nothing but to be there.
        self.fd = os.open(os.devnull, os.O_RDWR)
        self.funcs = _OWN_FUNCS

    def close(self) -> None:
        if self.fd is not None:
            os.close(self.fd)
        self.fd = self.address = None

    def enable_pec(self, enable: bool = True) -> None:
        if enable:
            raise OSError(errno.EOPNOTSUPP, "no display checks packet errors")

    @property
    def pec(self) -> int:
        return 0

    @pec.setter
    def pec(self, enable: bool) -> None:
        self.enable_pec(enable)

    def _require_open(self) -> None:
        if self.fd is None:
            raise OSError(errno.EBADF, "the bus is not open")

    def _select(self, address: int) -> int:
        self._require_open()
        self.address = address
        return address

    def _block(self, data: Sequence[int]) -> Sequence[int]:
        _block_length(len(data))
        return data

    def _exchange(self, address: int, sent: Iterable[int], count: int) -> list[int]:
        i2c.write(self._select(address), sent)
        return i2c.read(address, count)

    def _counted(self, address: int, sent: Iterable[int]) -> list[int]:
        (count,) = self._exchange(address, sent, 1)
        if not 0 < count <= I2C_SMBUS_BLOCK_MAX:
            raise i2c.os_error(errno.EPROTO)
        return i2c.read(address, count)

    def write_quick(self, i2c_addr: int, force: bool | None = None) -> None:
        i2c.write(self._select(i2c_addr), [])

    def read_byte(self, i2c_addr: int, force: bool | None = None) -> int:
        return i2c.read(self._select(i2c_addr), 1)[0]

    def write_byte(self, i2c_addr: int, value: int, force: bool | None = None) -> None:
        i2c.write(self._select(i2c_addr), [value])

    def read_byte_data(self, i2c_addr: int, register: int, force: bool | None = None) -> int:
        return self._exchange(i2c_addr, [register], 1)[0]

    def write_byte_data(
        self, i2c_addr: int, register: int, value: int, force: bool | None = None
    ) -> None:
        i2c.write(self._select(i2c_addr), [register, value])

    def read_word_data(self, i2c_addr: int, register: int, force: bool | None = None) -> int:
        return int.from_bytes(self._exchange(i2c_addr, [register], 2), "little")

    def write_word_data(
        self, i2c_addr: int, register: int, value: int, force: bool | None = None
    ) -> None:
        i2c.write(self._select(i2c_addr), [register, value, value >> 8])

    def process_call(
        self, i2c_addr: int, register: int, value: int, force: bool | None = None
    ) -> int:
        return int.from_bytes(self._exchange(i2c_addr, [register, value, value >> 8], 2), "little")

    def read_block_data(self, i2c_addr: int, register: int, force: bool | None = None) -> list[int]:
        return self._counted(i2c_addr, [register])

    def write_block_data(
        self, i2c_addr: int, register: int, data: Sequence[int], force: bool | None = None
    ) -> None:
        i2c.write(self._select(i2c_addr), [register, len(data), *self._block(data)])

    def block_process_call(
        self, i2c_addr: int, register: int, data: Sequence[int], force: bool | None = None
    ) -> list[int]:
        return self._counted(i2c_addr, [register, len(data), *self._block(data)])

    def read_i2c_block_data(
        self, i2c_addr: int, register: int, length: int, force: bool | None = None
    ) -> list[int]:
        return self._exchange(i2c_addr, [register], _block_length(length))

    def write_i2c_block_data(
        self, i2c_addr: int, register: int, data: Sequence[int], force: bool | None = None
    ) -> None:
        i2c.write(self._select(i2c_addr), [register, *self._block(data)])

    def i2c_rdwr(self, *i2c_msgs: i2c_msg) -> None:
        self._require_open()
        for message in i2c_msgs:
            if message.flags & I2C_M_RD:
                message.buf.raw = bytes(i2c.read(message.addr, message.len))
            else:
                i2c.write(message.addr, message)


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    del sys.argv[0]
    sys.exit(runner.run(sys.argv[0]))
