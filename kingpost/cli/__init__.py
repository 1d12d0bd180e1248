"""The command line. Exit code 0 is done, 1 is refused input, and 2 is a wrong call."""

import atexit
import gc
import os
import signal
import sys
import warnings
from typing import Annotated, NoReturn

import typer

import kingpost
from kingpost.cli import exams, online, problems
from kingpost.cli.console import complain, prepare_streams
from paperwork.errors import KingpostError

app = typer.Typer(
    name="kingpost",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,  # plain help appears three times as fast
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
for exam_command in (exams.demo, exams.init, exams.build, exams.grade):
    app.command()(exam_command)
app.command("list")(problems.list_templates)
for command in (problems.show, online.drill, online.export, problems.solve, problems.check):
    app.command()(command)


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"kingpost {kingpost.__version__}")
        raise typer.Exit


@app.callback()
def _front(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Individual exam papers, keys, worked solutions and marks for structural analysis.

    Start with `kingpost demo`.
    """


class _Stopped(BaseException):
    """Typer would swallow a KeyboardInterrupt without a word."""


def main() -> None:
    # The matrices are small, so more threads would only compete with the worker processes.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Nearly all that imports make lasts to the end, so a search for cycles among it finds nothing.
    gc.set_threshold(200_000)
    atexit.register(gc.freeze)
    prepare_streams()
    for name in ("SIGINT", "SIGTERM", "SIGHUP"):
        number = getattr(signal, name, None)
        if number and signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, _stop)
    warnings.simplefilter("always", UserWarning)
    warnings.showwarning = lambda message, *_, **__: complain("Warning", message)
    try:
        try:
            app(prog_name="kingpost")
        finally:
            sys.stdout.flush()
    except KingpostError as error:
        _end("Error", error)
    except _Stopped:
        message = "interrupted before the end. Earlier output is as it was: run it again to finish."
        _end("Stopped", message)
    except MemoryError:
        _end("Error", "there is not enough memory. Close other programs, or use fewer --jobs.")
    except OSError as error:
        # Python flushes again as it exits, and would then complain of the same fault.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            sys.exit(1)
        place = error.filename or "the output"
        _end("Error", f"{place}: {error.strerror or error}. Check it, and run again.")


def _stop(*_: object) -> None:
    raise _Stopped


def _end(label: str, message: object) -> NoReturn:
    complain(label, message)
    sys.exit(1)
