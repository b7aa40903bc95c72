"""A stand-in for smbus, the C module of i2c-tools, where it differs from smbus2.py."""

from __future__ import annotations

from collections.abc import Sequence

import smbus2

__all__ = ["SMBus"]


class SMBus(smbus2.SMBus):
    def __init__(self, bus: int | None = None) -> None:
        super().__init__(None if bus == -1 else bus)

    def _block(self, data: Sequence[int]) -> Sequence[int]:
        if not isinstance(data, list) or not all(isinstance(value, int) for value in data):
            raise TypeError(f"smbus takes a block as a list of integers, not {data!r}")
        if len(data) > smbus2.I2C_SMBUS_BLOCK_MAX:
            raise OverflowError(f"a block has at most {smbus2.I2C_SMBUS_BLOCK_MAX} bytes")
        return data

    def read_i2c_block_data(
        self,
        i2c_addr: int,
        register: int,
        length: int = smbus2.I2C_SMBUS_BLOCK_MAX,
        force: bool | None = None,
    ) -> list[int]:
        return super().read_i2c_block_data(i2c_addr, register, length, force)
