"""Calls the Java library, and turns its log and its errors into Python's."""

import sys
import threading
import warnings
from collections.abc import Callable
from concurrent.futures import Future, wait
from functools import cache
from types import FrameType
from typing import Any, TypeVar

import jpype

from . import _jvm

T = TypeVar("T")

# Windows lets Ctrl-C through only between waits.
_WAIT_SECONDS = 0.1


class MondrianWarning(UserWarning):
    """Something in the data is likely to make an answer wrong."""


class MondrianNote(MondrianWarning):
    """Something in the data was skipped or assumed."""


@cache
def java(name: str) -> Any:
    """Returns one of the library's classes, given its name after ``org.mondrianforest``."""
    return jpype.JClass(f"org.mondrianforest.{name}", loader=_jvm.loader())


def call(job: Callable[[], T]) -> T:
    """Runs a job that uses Java. It has a thread of its own, so that Ctrl-C can stop it."""
    begun: Future[Any] = Future()
    done: Future[T] = Future()

    def run() -> None:
        # Java starts here too, since Ctrl-C in the middle of that would leave it broken for good.
        try:
            loader = _jvm.loader()
        except BaseException as error:
            done.set_exception(error)
            return
        thread = jpype.JClass("java.lang.Thread")
        try:
            thread.currentThread().setContextClassLoader(loader)
            begun.set_result(java("cli.python.Call").begin())
            done.set_result(job())
        except BaseException as error:
            done.set_exception(_translated(error))
        finally:
            thread.detach()

    # It is no daemon, since the process aborts if Python ends while a thread is in Java.
    worker = threading.Thread(target=run, name="mondrian", daemon=False)
    try:
        worker.start()
        _wait(done)
        worker.join()
    except BaseException:
        # Once begun is cancelled it takes no result, and so the job never starts.
        if not begun.cancel():
            begun.result().cancel()
            _wait(done)
        raise
    if begun.done():
        for line in begun.result().lines():
            kind, _, message = str(line).partition(": ")
            warn(message, MondrianNote if kind == "note" else MondrianWarning)
    return done.result()


def _wait(job: Future[Any]) -> None:
    while not job.done():
        wait([job], _WAIT_SECONDS)


def _translated(error: BaseException) -> BaseException:
    """Returns an error that can be pickled, as the workers of a search need."""
    if not isinstance(error, jpype.JException):
        return error
    if isinstance(error, jpype.JClass("java.lang.OutOfMemoryError")):
        return MemoryError("Java is out of memory; set JAVA_OPTS=-Xmx8g, say, before Python starts")
    complaint = java("cli.python.Call").complaint(error)
    if complaint is None:
        return RuntimeError(f"this is a bug in Mondrian Forest:\n{error.stacktrace()}")
    return ValueError(str(complaint))


def warn(message: str, category: type[Warning] = MondrianWarning) -> None:
    """Gives a warning that points at the user's own line."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
        level += 1
    warnings.warn(message, category, stacklevel=level)
