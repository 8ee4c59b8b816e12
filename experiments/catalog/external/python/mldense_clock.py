"""A function's own time."""
from __future__ import annotations

import resource
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

# The watcher's clock runs on through a stop that it is not told of. So it is set right at least this often.
TELLING_SECONDS = 0.005


def cpu_of_children() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


class Clock:
    """It is stopped at first, while the network is converted, and while an answer is handled."""

    def __init__(self, send: Callable[[str], None], seconds: float = 0) -> None:
        self._send = send
        self._seconds, self._cpu_seconds = seconds, 0.0
        self._started: tuple[float, float] | None = None
        self._told_at = 0.0
        self._children_before: float | None = None

    @property
    def is_running(self) -> bool:
        return self._started is not None

    def seconds(self) -> float:
        return self._seconds + (time.monotonic() - self._started[1] if self._started else 0)

    def start(self, news: str | None = "") -> None:
        """`news` are whole lines to send with its state; None lets it keep silent."""
        if self._children_before is None:
            self._children_before = cpu_of_children()
        if news is not None or time.monotonic() > self._told_at + TELLING_SECONDS:
            self._send((news or "") + self._state("run"))
            self._told_at = time.monotonic()
        self._started = time.process_time(), time.monotonic()

    def stop(self) -> float:
        self._seconds = self.seconds()
        self._cpu_seconds += time.process_time() - self._started[0] if self._started else 0
        self._started = None
        return self._seconds

    def end(self) -> None:
        children = 0 if self._children_before is None else cpu_of_children() - self._children_before
        self._send(f"{self._state('end')} {self._cpu_seconds + children!r}")

    @contextmanager
    def stopped(self) -> Iterator[None]:
        was_running = self.is_running
        self.stop()
        self._send(self._state("stop"))
        try:
            yield
        finally:
            if was_running:
                self.start()

    def _state(self, word: str) -> str:
        return f"@ {word} {self._seconds!r} {time.process_time() - self._cpu_seconds + (self._children_before or 0)!r}"
