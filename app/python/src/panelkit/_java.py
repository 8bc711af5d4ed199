"""One call of the Java program.

The exchange is described in its package dev.panelkit.cli.bridge.
"""

from __future__ import annotations

import json
import os
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from ._columns import texts
from ._errors import InputError, JavaError
from ._process import KEEPER

Json = dict[str, Any]

_BAD_INPUT = 2


@dataclass(frozen=True)
class Job:
    """All that Java is sent, but for the columns' values."""

    command: str
    options: Mapping[str, Sequence[str]]
    formulas: Sequence[str] = ()
    names: Sequence[str] = ()
    # In turn, a column that Python has computed and one that it read for that.
    inputs: Sequence[str] = ()
    rows: int = 0
    file: str = ""
    stamp: str = ""
    # The "page" with the text, the "text", or nothing for whatever is cheap.
    wanted: str = "page"
    # The one method that the call is about, and any question in place of a report.
    method: str = ""
    inquiry: Sequence[str] = ()
    new_names: Sequence[str] = ()
    # The blocks of the columns that have been asked for, by position.
    sent: dict[int, list[bytes]] = field(default_factory=dict, repr=False)


def call_java(
    job: Job, column: Callable[[int], list[bytes]], quick: bool = True
) -> Json:
    """Runs a job, and leaves in it those of its own columns that it needed."""
    request = _request(job)
    with KEEPER.lend(quick) as java:
        java.send(request)
        answer: Json = json.loads(java.receive())
        while "send" in answer:
            wanted = {position: column(position) for position in answer["send"]}
            java.send(block for blocks in wanted.values() for block in blocks)
            job.sent.update({j: wanted[j] for j in wanted if j < len(job.names)})
            answer = json.loads(java.receive())
        if answer["last"]:
            java.stop()
    if "heavy" in answer:
        return call_java(job, column, quick=False)
    if "error" in answer:
        kind = InputError if answer["status"] == _BAD_INPUT else JavaError
        raise kind(answer["error"])
    return answer


def _request(job: Job) -> list[bytes]:
    pairs = [
        text
        for name, values in job.options.items()
        for value in values
        for text in (name, value)
    ]
    call = ["PYTHON", job.command, job.file, str(job.rows), os.getcwd(), job.stamp]
    call += [job.wanted, "", job.method]
    parts = (call, job.inquiry, job.formulas, pairs, job.names)
    return [texts(part) for part in (*parts, job.inputs, job.new_names)]
