"""Work shared among processes, with its results in order and few of them in memory."""

import gc
import multiprocessing
import signal
import threading
import traceback
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future, ThreadPoolExecutor
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from multiprocessing.connection import Connection
from queue import SimpleQueue
from typing import Any, TypeVar

from paperwork.errors import KingpostError

A = TypeVar("A")
R = TypeVar("R")

_IN_FLIGHT = 64
_NEW_OBJECTS = 300_000  # between searches for cycles; Python's own number is 700


def in_order(
    work: Callable[[A], R], tasks: Iterable[A], executor: Executor | None
) -> Generator[R, None, None]:
    """`map`, on the executor if there is one. `Executor.map` would hold every result at once."""
    if executor is None:
        yield from map(work, tasks)
        return
    pending: deque[Future[R]] = deque()
    try:
        for task in tasks:
            pending.append(executor.submit(work, task))
            if len(pending) == _IN_FLIGHT:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    except BrokenExecutor:
        raise KingpostError(
            "A worker process was stopped, perhaps for want of memory. Earlier output is as it "
            "was. Run again with fewer --jobs."
        ) from None
    finally:
        for future in pending:
            future.cancel()


def workers_for(jobs: int, tasks: int) -> AbstractContextManager[Executor | None]:
    """None for one job, which is then done in this process."""
    if not 1 <= jobs <= _IN_FLIGHT:
        raise KingpostError(f"Ask for 1 to {_IN_FLIGHT} jobs, not {jobs}.")
    return Workers(min(jobs, tasks)) if min(jobs, tasks) > 1 else nullcontext()


@contextmanager
def seldom_collected() -> Iterator[None]:
    """A page is thousands of small objects, and searching them often for cycles is costly."""
    usual = gc.get_threshold()
    gc.set_threshold(_NEW_OBJECTS)
    try:
        yield
    finally:
        if usual[0] != _NEW_OBJECTS:  # or else another thread has the usual ones
            gc.set_threshold(*usual)


class Workers(ThreadPoolExecutor):
    """Spawned processes, each with a pipe of its own.

    ProcessPoolExecutor shares one pipe among them, so it hangs if a worker is killed while it
    sends a large result, and its workers outlive a parent that is killed.
    """

    def __init__(self, count: int) -> None:
        super().__init__(count)
        context = multiprocessing.get_context("spawn")
        self._pipes: SimpleQueue[Connection] = SimpleQueue()
        self._processes = []
        with _deaf_to_ctrl_c():
            for _ in range(count):
                ours, theirs = context.Pipe()
                self._processes.append(context.Process(target=_serve, args=(theirs,), daemon=True))
                self._processes[-1].start()
                theirs.close()
                self._pipes.put(ours)

    def submit(self, fn: Callable[..., R], /, *args: Any, **kwargs: Any) -> Future[R]:
        return super().submit(self._send, (fn, args, kwargs))

    def __exit__(self, *_: object) -> None:
        for process in self._processes:
            process.kill()
            process.join()
        self.shutdown(cancel_futures=True)
        while not self._pipes.empty():
            self._pipes.get().close()

    def _send(self, call: object) -> Any:
        pipe = self._pipes.get()
        try:
            pipe.send(call)
            result, error = pipe.recv()
        except (EOFError, OSError):
            raise BrokenExecutor from None
        finally:
            self._pipes.put(pipe)
        if error:
            raise error
        return result


def _serve(pipe: Connection) -> None:
    with _deaf_to_ctrl_c(), seldom_collected(), suppress(EOFError, OSError):  # the parent has gone
        while True:
            work, args, kwargs = pipe.recv()
            try:
                reply: tuple[object, Exception | None] = work(*args, **kwargs), None
            except Exception as error:
                if not isinstance(error, KingpostError):
                    error.add_note(traceback.format_exc())
                reply = None, error
            pipe.send(reply)


@contextmanager
def _deaf_to_ctrl_c() -> Iterator[None]:
    """Processes started meanwhile stay so, which leaves the parent alone to answer Ctrl-C."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, signal.SIG_DFL if handler is None else handler)
