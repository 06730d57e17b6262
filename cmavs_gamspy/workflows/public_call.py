"""What every public function does around its own work."""

import inspect
from collections.abc import Callable, Iterator, Mapping
from functools import wraps
from os import PathLike
from pathlib import Path
from typing import Any, ParamSpec, TypeVar

from ..domain.errors import EngineError, InputError
from ..domain.libraries import library_error
from ..tables.writing.older_runs import in_use
from ..tables.writing.recovery import recover_around
from .argument_types import accepted
from .monitor import Run

Arguments = ParamSpec("Arguments")
Returned = TypeVar("Returned")


def public(workflow: Callable[Arguments, Returned]) -> Callable[Arguments, Returned]:
    """Checks the arguments, settles any killed write to their files, and explains a library that
    cannot be loaded.
    """
    signature = inspect.signature(workflow)
    annotations = {name: each.annotation for name, each in signature.parameters.items()}

    @wraps(workflow)
    def checked(*arguments: Arguments.args, **options: Arguments.kwargs) -> Returned:
        call = signature.bind(*arguments, **options)
        for name, value in call.arguments.items():
            call.arguments[name] = accepted(name, value, annotations[name])
        paths = [*_paths(call.arguments, annotations)]
        try:
            for path in paths:
                recover_around(path, Run(call.arguments.get("monitor")).remark)
            with in_use(paths):
                return workflow(*call.args, **call.kwargs)
        except (InputError, EngineError):
            raise
        except Exception as error:
            if explained := library_error(error):
                raise explained from error
            raise

    return checked


def _paths(arguments: Mapping[str, Any], annotations: Mapping[str, Any]) -> Iterator[Path]:
    for name, value in arguments.items():
        if annotations[name] is Any or "PathLike" in str(annotations[name]):
            values = value if isinstance(value, list | tuple) else [value]
            yield from (Path(each) for each in values if isinstance(each, str | PathLike))
