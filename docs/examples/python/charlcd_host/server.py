"""The process of `charlcd serve`, and the flags that the user has for it."""

from __future__ import annotations

import contextlib
import os
import shlex
import shutil
import subprocess
from pathlib import Path

# Told by a RuntimeError, since a driver would take an OSError for a fault of the bus.
_ENDED = "charlcd serve has ended; its reason is on standard error"


def command() -> str:
    folder = Path(__file__).resolve().parents[1]
    in_checkout = folder.parts[-3:] == ("docs", "examples", "python")
    own = shutil.which(str(folder.parents[2] / "charlcd")) if in_checkout else None
    found = shutil.which(os.environ.get("CHARLCD") or own or "charlcd")
    if not found:
        raise RuntimeError("charlcd is not found; put it on the PATH, or name it in CHARLCD")
    return found


def user_flags() -> list[str]:
    return shlex.split(os.environ.get("CHARLCD_FLAGS", ""))


def flag_values(name: str) -> list[str]:
    """Finds both `--name VALUE` and `--name=VALUE` among the user's flags."""
    words = user_flags()
    return [
        word.partition("=")[2] if "=" in word else following
        for word, following in zip(words, [*words[1:], ""])
        if word.partition("=")[0] == name
    ]


def module_flags() -> list[str]:
    """Returns those of the user's flags that say which module it is."""
    return [f"{name}={value}" for name in ("--model", "--plugins") for value in flag_values(name)]


class Server:
    def __init__(self, flags: list[str]) -> None:
        # In a session of its own it outlives Ctrl-C, and can still give its report.
        self._process = subprocess.Popen(
            [command(), "serve", *flags],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            encoding="utf-8",
            start_new_session=True,
        )
        self._awaits_answer = False
        self._closed = False

    def send(self, line: str) -> None:
        """After close it does nothing, since a driver's __del__ may come that late."""
        assert self._process.stdin
        if not self._closed:
            try:
                self._process.stdin.write(line + "\n")
                self._process.stdin.flush()
            except BrokenPipeError:
                raise RuntimeError(_ENDED) from None

    def ask(self, line: str) -> str:
        if self._awaits_answer:
            self._drop_old_answers()
        self._awaits_answer = True
        self.send(line)
        answer = self._read()
        self._awaits_answer = False
        return answer

    def _drop_old_answers(self) -> None:
        """Ctrl-C has cut a question off. Nothing else asks `chip`, so its answer marks the end."""
        self.send("chip 0")
        while not self._read().startswith('{"address"'):
            pass

    def _read(self) -> str:
        assert self._process.stdout
        answer = "" if self._closed else self._process.stdout.readline()
        if not answer:
            raise RuntimeError(_ENDED)
        return answer

    def close(self) -> None:
        """Waits for the process, which a window keeps alive."""
        self._closed = True
        try:
            with contextlib.suppress(BrokenPipeError):
                self._process.communicate()
        except KeyboardInterrupt:
            self._process.terminate()
