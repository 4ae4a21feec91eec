"""A spawned process that calls functions for this one."""

import contextlib
import gc
import multiprocessing
import os
import signal
import traceback
from collections.abc import Callable, Iterator, Sequence
from multiprocessing.connection import Connection, wait
from typing import Any

from rcdraw.model.errors import InputError, refusal
from rcdraw.model.text import Text

_STOPPED = Text(
    "a worker process stopped, perhaps for lack of memory; try again with --jobs 1",
    "một tiến trình phụ đã dừng, có thể do thiếu bộ nhớ; hãy thử lại với --jobs 1",
)


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _serve(connection: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent hears Ctrl-C, and ends its workers
    gc.set_threshold(200_000, 20, 100)
    answer: tuple[object, Exception | None]
    with contextlib.suppress(EOFError, OSError):  # the parent has gone
        while True:
            function, arguments = connection.recv()
            try:
                answer = function(*arguments), None
            except InputError as error:
                answer = None, error
            except Exception:
                answer = None, RuntimeError(traceback.format_exc())
            connection.send(answer)


@contextlib.contextmanager
def _alive() -> Iterator[None]:
    try:
        yield
    except (EOFError, OSError):
        raise refusal(_STOPPED) from None


class Worker:
    """It takes one task at a time: each `ask` is followed by an `answer`."""

    def __init__(self) -> None:
        context = multiprocessing.get_context("spawn")  # as on Windows
        self.connection, theirs = context.Pipe()
        self._process = context.Process(target=_serve, args=(theirs,), daemon=True)
        self._process.start()
        theirs.close()

    def ask(self, function: Callable[..., object], *arguments: object) -> None:
        with _alive():
            self.connection.send((function, arguments))

    def answer(self) -> Any:
        ready([self])
        with _alive():
            answer, error = self.connection.recv()
        if error:
            raise error
        return answer

    def end(self) -> None:
        self._process.terminate()
        self._process.join()
        self.connection.close()


def ready(workers: Sequence[Worker]) -> list[Worker]:
    """Waits until some have an answer."""
    with _alive():
        while not (found := wait([own.connection for own in workers], 0.5)):  # Windows delivers Ctrl-C between waits
            pass
    return [own for own in workers if own.connection in found]
