"""What the lab's worker calls: a request in, an answer or a message out, both as JSON.

It runs in the browser, where there is numpy but no SciPy or matplotlib.
"""

import argparse
import io
import json
import math
import shlex
import tempfile
import traceback
from collections.abc import Callable
from contextlib import chdir, redirect_stderr, redirect_stdout
from importlib.util import find_spec
from pathlib import Path
from typing import Any, NoReturn

import skirent
from skirent.adversary.address import in_address, lab_settings
from skirent.cli import advise as advise_command
from skirent.cli.file_options import read_file
from skirent.judging.examiner import MEASURES, RuleError
from skirent.lab.board import board, read_number, read_price
from skirent.paper.rules import SETTINGS

Answer = dict[str, Any]
RULE_FILE = "<your rule>"
MOST_PRINTED = 2_000


def respond(task: str, request: str, content: memoryview, tell: Callable[[str], object]) -> str:
    """Do one task. ``content`` is the log's bytes, and ``tell`` takes each early answer."""
    fields = json.loads(request)
    try:
        if task == "judge":
            answer = judge_rule(fields, lambda early: tell(json.dumps(early)))
        else:
            answer = advise_on(fields, content) if task == "advise" else board(fields)
    except (ValueError, ArithmeticError, OSError, ImportError, MemoryError) as error:
        answer = {"error": _explained(error) or str(error)}
    return json.dumps(answer, allow_nan=False)


def judge_rule(fields: dict[str, str], tell: Callable[[Answer], object]) -> Answer:
    """Run the reader's code, and judge the function in it that is called ``rule``."""
    b, trials = read_price(fields["b"]), int(read_number(fields["trials"], "trials"))
    code, printed = fields["code"], _Printed()
    _narrow_star_import()

    def shown(judgement: Any) -> Answer:
        boards = {}
        for measure in MEASURES:
            found = getattr(judgement, measure)
            error = b if found.value == math.inf else found.eta  # no error attains an endless loss
            boards[measure] = lab_settings(found.prediction, b) | {
                "error": str(error),
                "threshold": in_address(found.policy),
            }
        return judgement.to_dict() | {"boards": boards, "printed": printed.getvalue()}

    try:
        with redirect_stdout(printed), redirect_stderr(printed):
            names: dict[str, Any] = {"__name__": "rule"}
            exec(compile(code, RULE_FILE, "exec"), names)
            if not callable(rule := names.get("rule")):
                raise ValueError("define a function rule(prediction, b) that returns a policy")
            return shown(
                skirent.judge(rule, b, trials=trials, watch=lambda early: tell(shown(early)))
            )
    except BaseException as error:  # the reader's code may raise anything, or call exit()
        return _fault(error) | {"printed": printed.getvalue()}


def advise_on(fields: dict[str, str], content: memoryview) -> Answer:
    """Run ``skirent advise --policy auto`` on a file that lasts only as long as the call."""
    name = Path(fields["name"]).name
    words = [f"./{name}" if name.startswith("-") else name, "--buy", fields["buy"].strip()]
    if column := fields["column"]:
        words += [f"--column={column}"] if column.startswith("-") else ["--column", column]
    try:
        words += ["--policy", "auto", *shlex.split(fields["options"])]
    except ValueError:
        raise ValueError("the options end inside a quotation, or on a backslash") from None
    parser = _Parser(add_help=False)
    advise_command.add_arguments(parser)
    flags = parser.parse_args(words)
    if flags.plot or flags.json:
        raise ValueError("install the package to use --plot or --json")
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        Path(name).write_bytes(content)
        durations = read_file(flags)
    settings = {key: getattr(flags, key) for key in SETTINGS}
    prices = flags.buy, flags.rent, flags.step
    advice = skirent.advise(
        durations, *prices, flags.policy, drifts=flags.drift, exact=flags.exact, **settings
    )
    return {"html": advice._repr_html_(), "command": shlex.join(["skirent", "advise", *words])}


def _narrow_star_import() -> None:
    """Without SciPy, let ``from skirent import *`` bring the names that do not need it."""
    if find_spec("scipy") is None:
        for name in list(skirent.__all__):
            try:
                getattr(skirent, name)
            except ModuleNotFoundError:
                skirent.__all__.remove(name)


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise ValueError(message.removeprefix("argument "))


class _Printed(io.StringIO):
    """Keeps only the start of what is printed, since a rule is called thousands of times."""

    def write(self, text: str) -> int:
        super().write(text[: MOST_PRINTED - self.tell()])
        return len(text)


def _fault(error: BaseException) -> Answer:
    """Say what went wrong, and on which of the reader's lines, if on any."""
    cause = (error.__cause__ or error) if isinstance(error, RuleError) else error
    frames = traceback.extract_tb(cause.__traceback__)
    lines = [frame.lineno for frame in frames if frame.filename == RULE_FILE]
    message = str(cause)
    if isinstance(cause, SyntaxError) and cause.filename == RULE_FILE:
        lines, message = [cause.lineno], cause.msg
    if not (lines and (line := lines[-1])):
        return {"error": _explained(cause) or str(error)}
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
