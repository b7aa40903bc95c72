"""The time that a program spends between its calls of the stand-ins."""

import time


class Clock:
    """The stand-ins' own time is not part of it."""

    def __init__(self, kind: str) -> None:
        if kind not in ("real", "sleeps"):
            raise ValueError(f"CHARLCD_CLOCK is real or sleeps, not {kind!r}")
        self._slept_ns = 0
        self._read = time.perf_counter_ns if kind == "real" else lambda: self._slept_ns
        self._mark = self._read()
        if kind == "sleeps":
            sleep = time.sleep

            def counted_sleep(secs: float) -> None:
                sleep(secs)
                self._slept_ns += round(secs * 1e9)

            time.sleep = counted_sleep

    def lap_ns(self) -> int:
        before, self._mark = self._mark, self._read()
        return self._mark - before
