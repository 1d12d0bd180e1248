"""The `kingpost` command, run in this process to spare the time of starting another."""

import io
import signal
import sys
import warnings
from contextlib import redirect_stderr, redirect_stdout
from typing import NamedTuple
from unittest.mock import patch

from kingpost.cli import main


class Run(NamedTuple):
    code: int
    out: str
    err: str


def kingpost(*arguments):
    """An error that would show a traceback is raised, and so fails the test."""
    numbers = [getattr(signal, name, signal.SIGINT) for name in ("SIGINT", "SIGTERM", "SIGHUP")]
    handlers = {number: signal.getsignal(number) for number in numbers}
    with (
        patch.object(sys, "argv", ["kingpost", *map(str, arguments)]),
        redirect_stdout(io.StringIO()) as out,
        redirect_stderr(io.StringIO()) as err,
        warnings.catch_warnings(),
    ):
        code = 0
        try:
            main()
        except SystemExit as ending:
            code = ending.code
        finally:
            for number, handler in handlers.items():
                signal.signal(number, handler)
    return Run(code, out.getvalue(), err.getvalue())


def done(*arguments):
    run = kingpost(*arguments)
    assert run.code == 0, run.err
    return run
