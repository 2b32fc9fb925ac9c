"""What the lab's worker calls: a request in, an answer or a message out, both as JSON.

It runs in the browser, where there is numpy but no SciPy or matplotlib.
"""

import argparse
import io
import json
import shlex
import tempfile
from collections.abc import Callable, Iterator
from contextlib import chdir, contextmanager, redirect_stderr, redirect_stdout
from dataclasses import replace
from importlib.util import find_spec
from pathlib import Path
from typing import Any, NoReturn

import skirent
from skirent.advice.curve import timeout_costs
from skirent.cli import advise as advise_command
from skirent.cli.parser import Parser
from skirent.cli.short_forms import keep_short_forms
from skirent.judging.examiner import MEASURES, RuleError, line_at_fault
from skirent.judging.rule_file import RuleFileError, loaded_rule
from skirent.lab.board import board, read_number, read_price, witness
from skirent.model.shell import join
from skirent.reading.read import column_names

Answer = dict[str, Any]
RULE_FILE = "<your rule>"
MOST_PRINTED = 2_000


def respond(task: str, request: str, content: memoryview, tell: Callable[[str], object]) -> str:
    """Do one task. ``content`` is the log's bytes, and ``tell`` takes each early answer."""
    fields = json.loads(request)
    tasks: dict[str, Callable[[], Answer]] = {
        "board": lambda: board(fields),
        "judge": lambda: judge_rule(fields, lambda early: tell(json.dumps(early))),
        "columns": lambda: list_columns(fields, content),
        "advise": lambda: advise_on(fields, content),
    }
    try:
        answer = tasks[task]()
    except (ValueError, ArithmeticError, OSError, ImportError, MemoryError) as error:
        answer = {"error": _explained(error) or str(error)}
    return json.dumps(answer, allow_nan=False)


def judge_rule(fields: dict[str, str], tell: Callable[[Answer], object]) -> Answer:
    """Run the reader's code, and judge the function in it that is called ``rule``."""
    b, trials = read_price(fields["b"]), int(read_number(fields["trials"], "trials"))
    printed = _Printed()
    _narrow_star_import()

    def shown(judgement: skirent.Judgement) -> Answer:
        witnesses = {measure: witness(getattr(judgement, measure), b) for measure in MEASURES}
        return judgement.to_dict() | {"witnesses": witnesses, "printed": printed.getvalue()}

    try:
        loading = loaded_rule(RULE_FILE, "rule", source=fields["code"])
        with redirect_stdout(printed), redirect_stderr(printed), loading as rule:
            return shown(skirent.judge(rule, b, trials=trials, watch=lambda j: tell(shown(j))))
    except BaseException as error:  # the reader's code may raise anything, or call exit()
        return _fault(error) | {"printed": printed.getvalue()}


def list_columns(fields: dict[str, Any], content: memoryview) -> Answer:
    """Name the log's columns, as its flags take them."""
    with _command(fields, content) as (flags, _):
        keys = ("sheet", "header", "delimiter", "encoding", "decimal")
        return {"columns": column_names(flags.file, **{key: getattr(flags, key) for key in keys})}


def advise_on(fields: dict[str, Any], content: memoryview) -> Answer:
    """Run ``skirent advise``, and return its words, its chart's numbers and the command."""
    with _command(fields, content) as (flags, command):
        advice = advise_command.advice_for(flags)
    timeouts, costs = timeout_costs(advice.report.assessment)
    chart = {"timeouts": timeouts, "costs": costs, "unit": advice.report.unit_label}
    html = replace(advice, notes=flags.notes + advice.notes)._repr_html_()
    return {"html": html, "chart": chart | {"record": advice.to_dict()}, "command": command}


@contextmanager
def _command(fields: dict[str, Any], log: memoryview) -> Iterator[tuple[argparse.Namespace, str]]:
    """Yield the flags that the form stands for, and their command. Only then is the log a file."""
    name = Path(fields["name"]).name
    words = [f"./{name}" if name.startswith("-") else name, "--buy", fields["buy"].strip()]
    for flag, column in fields["columns"].items():
        if column:
            words += [f"--{flag}={column}"] if column.startswith("-") else [f"--{flag}", column]
    try:
        words += shlex.split(fields["options"])
    except ValueError:
        raise ValueError("the options end inside a quotation, or on a backslash") from None
    advise_command.add_arguments(parser := _Parser(add_help=False))
    keep_short_forms("advise", parser)
    if parser.parse_args(words, argparse.Namespace(policy=None)).policy is None:
        words += ["--policy", "auto"]
    flags = parser.parse_args(words)
    if flags.plot or flags.json:
        raise ValueError("install the package to use --plot or --json")
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        Path(name).write_bytes(log)
        yield flags, join(["skirent", "advise", *words])


def _narrow_star_import() -> None:
    """Without SciPy, let ``from skirent import *`` bring the names that do not need it."""
    if find_spec("scipy") is None:
        for name in list(skirent.__all__):
            try:
                getattr(skirent, name)
            except ModuleNotFoundError:
                skirent.__all__.remove(name)


class _Parser(Parser):
    def error(self, message: str) -> NoReturn:
        raise ValueError(message.removeprefix("argument "))


class _Printed(io.StringIO):
    """Keeps only the start of what is printed, since a rule is called thousands of times."""

    def write(self, text: str) -> int:
        super().write(text[: MOST_PRINTED - self.tell()])
        return len(text)


def _fault(error: BaseException) -> Answer:
    """Say what went wrong, and on which of the reader's lines, if on any."""
    cause = (error.__cause__ or error) if isinstance(error, RuleError | RuleFileError) else error
    if not (line := line_at_fault(error, RULE_FILE)):
        return {"error": _explained(cause) or str(error).replace(RULE_FILE, "your code")}
    message = cause.msg if isinstance(cause, SyntaxError) else str(cause)
    message = _explained(cause) or f"{type(cause).__name__}: {message}".removesuffix(": ")
    fault = {"error": f"line {line}: {message}", "line": line}
    if isinstance(error, RuleError):
        fault["prediction"] = repr(error.prediction)
    return fault


def _explained(error: BaseException) -> str | None:
    """Reword the failures that come of running in a browser."""
    if isinstance(error, ModuleNotFoundError):
        library = (error.name or "").partition(".")[0]
        if library in ("scipy", "matplotlib", "pandas"):
            return f"this needs {library}, which the lab lacks: install the package to use it"
    if isinstance(error, MemoryError):
        return "the browser ran out of memory: install the package for work of this size"
    return None
