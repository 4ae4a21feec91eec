"""Keeps one object for each element, in this process or in several, and calls their methods."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any, Self

from rcdraw.project.worker import Worker, ready

_kept: dict[int, object] = {}  # in a worker


def _call_kept(factory: Callable[[], object], index: int, method: str, arguments: tuple[object, ...]) -> object:
    return getattr(_kept.setdefault(index, factory()), method)(*arguments)


class Crew:
    """An object stays in the process that first served it, as it may hold what cannot be sent."""

    def __init__(self, factory: Callable[[], object], jobs: int) -> None:
        self._factory, self.jobs = factory, jobs
        self._objects: dict[int, object] = {}
        self._workers: list[Worker] = []
        self._homes: dict[int, Worker] = {}

    def __enter__(self) -> Self:
        for _ in range(self.jobs if self.jobs > 1 else 0):
            self._workers.append(Worker())
        return self

    def __exit__(self, *_: object) -> None:
        self.dismiss()

    def dismiss(self) -> None:
        while self._workers:
            self._workers.pop().end()

    def _shared(self, method: str, tasks: Mapping[int, tuple[object, ...]]) -> Iterator[tuple[int, Any]]:
        waiting, busy = list(tasks), dict[Worker, int]()
        while waiting or busy:
            for worker in (own for own in self._workers if own not in busy):
                index = next((own for own in waiting if self._homes.setdefault(own, worker) is worker), None)
                if index is not None:
                    waiting.remove(index)
                    busy[worker] = index
                    worker.ask(_call_kept, self._factory, index, method, tasks[index])
            for worker in ready(list(busy)):
                yield busy.pop(worker), worker.answer()

    def call(
        self, method: str, tasks: Mapping[int, tuple[object, ...]], done: Callable[[], object] = lambda: None
    ) -> list[Any]:
        """The answers, in the order of the tasks. `done` is called as each comes."""
        here = (
            (index, getattr(self._objects.setdefault(index, self._factory()), method)(*own))
            for index, own in tasks.items()
        )
        answers = {}
        for index, answer in self._shared(method, tasks) if self._workers else here:
            answers[index] = answer
            done()
        return [answers[index] for index in tasks]
