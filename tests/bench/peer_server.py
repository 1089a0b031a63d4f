"""Runs Python peers, taking one JSON request a line from python_peers.ts.

A job takes arrays and returns named functions. Each function is timed, and returns an array for
the caller to check.
"""

import json
import sys
import time
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

Runs = Mapping[str, Callable[[], object]]


def argument(value: Any) -> Any:
    return np.fromfile(value["file"], value["dtype"]) if isinstance(value, dict) else value


def serve(*jobs: Callable[..., Runs]) -> None:
    by_name = {job.__name__: job for job in jobs}
    runs: Runs = {}
    replies, sys.stdout = sys.stdout, sys.stderr
    for line in sys.stdin:
        request = json.loads(line)
        result = None
        start = time.perf_counter()
        if "job" in request:
            values = {name: argument(value) for name, value in request["with"].items()}
            runs = by_name[request["job"]](**values)
        else:
            result = runs[request["run"]]()
        seconds = time.perf_counter() - start
        if isinstance(result, np.ndarray):
            result.astype("f8").tofile(request["answer"])
        result = None
        print(seconds, file=replies, flush=True)
