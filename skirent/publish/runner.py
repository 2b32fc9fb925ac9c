"""Execute chapters with papermill, side by side, without touching their files."""

import logging
import os
import time
from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor, as_completed

import papermill
from nbclient.exceptions import DeadKernelError
from papermill.translators import PythonTranslator, papermill_translators

from skirent.publish.book import Chapter
from skirent.publish.errors import ChapterError, without_colour
from skirent.publish.kernels import Kernels
from skirent.publish.normalise import normalised

Values = Mapping[str, object]
Progress = Callable[[Chapter, float], None]

KERNEL_NAME = "skirent"  # only selects the translator below: Kernels supplies the kernel


class _Literals(PythonTranslator):
    """Write values as they are. papermill would turn a tuple, or a numeric key, into a string."""

    @classmethod
    def codify(cls, parameters: Values, comment: str = "") -> str:
        lines = [f"{name} = {value!r}" for name, value in parameters.items()]
        return "\n".join(["# Your values, which replace those above", *lines])

    @classmethod
    def inspect(cls, parameters_cell: object) -> list[object]:
        return []  # parameters.assign has checked the names


papermill_translators.register(KERNEL_NAME, _Literals)
# papermill logs the failures that ChapterError reports; unhandled, they would be printed too.
logging.getLogger("papermill").addHandler(logging.NullHandler())


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def run_chapters(
    plan: Mapping[Chapter, Values], *, jobs: int | None = None, progress: Progress | None = None
) -> dict[Chapter, bytes]:
    """Execute each chapter with its values, and return the executed notebooks' files.

    ``progress`` hears of each chapter as it finishes, with the seconds that it took. The first
    failure stops every other chapter, and is raised as a `ChapterError`.
    """
    kernels = Kernels()
    executed = {}
    with ThreadPoolExecutor(jobs or usable_cores()) as pool:
        try:
            # The searches and the data come late in the book. Starting from the back leaves the
            # short chapters to fill the last gaps.
            running = {
                pool.submit(_run, chapter, plan[chapter], kernels): chapter
                for chapter in reversed(list(plan))
            }
            for future in as_completed(running):
                chapter = running[future]
                executed[chapter], seconds = future.result()
                if progress:
                    progress(chapter, seconds)
        finally:
            kernels.stop()
    return {chapter: executed[chapter] for chapter in plan}


def _run(chapter: Chapter, values: Values, kernels: Kernels) -> tuple[bytes, float]:
    started = time.perf_counter()
    notebook = chapter.read()
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs, cell.execution_count = [], None
    settings = ", ".join(f"{name} = {value!r}" for name, value in values.items())
    subject = f"{chapter.name} with {settings}" if values else chapter.name
    try:
        with kernels.start(chapter.path.parent if chapter.runs_in_place else None) as kernel:
            notebook = papermill.execute_notebook(
                notebook,
                None,
                parameters=dict(values),
                kernel_name=KERNEL_NAME,
                language="python",
                progress_bar=False,
                km=kernel,
                start_timeout=300,  # on a busy Windows machine, papermill's minute is too short
            )
    except papermill.PapermillExecutionError as error:
        raise _explain(error, subject, own_values=bool(values)) from None
    except DeadKernelError:
        raise ChapterError(f"{subject}: the kernel died, perhaps for lack of memory") from None
    except RuntimeError as error:  # the kernel never answered
        raise ChapterError(f"{subject}: {error}") from error
    for cell in notebook.cells:
        if cell.metadata.papermill.get("exception"):  # papermill takes sys.exit(0) for success
            raise ChapterError(f"{subject}: cell {cell.execution_count} exits before the end")
    return normalised(notebook), time.perf_counter() - started


def _explain(
    error: papermill.PapermillExecutionError, subject: str, *, own_values: bool
) -> ChapterError:
    reason = " ".join(error.evalue.split())
    if not (own_values and error.ename == "ValueError"):
        reason = f"cell {error.exec_count} raised {error.ename}: {reason}"
    return ChapterError(f"{subject}: {reason}", without_colour("\n".join(error.traceback)))
