"""Python's labels have types, and a model's are strings. This goes between the two."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _columns

# The tag of a model whose labels were strings, though they look like numbers or booleans.
STRINGS_TAG = "python.labels"


def texts(labels: Any) -> list[str]:
    """Returns the names that the library knows some labels by. Use it inside a call."""
    column = _columns.categories("y", labels)
    return [str(column.text(row)) for row in range(len(labels))]


def typed(names: Sequence[str]) -> NDArray[Any]:
    """Returns names as the booleans or the numbers that they spell, where that loses nothing."""
    values: list[Any] = list(names)
    if {name.lower() for name in names} <= {"false", "true"}:
        values = [name.lower() == "true" for name in names]
    elif all(re.fullmatch(r"0|-?[1-9][0-9]{0,17}", name) for name in names):
        values = [int(name) for name in names]
    elif all(re.fullmatch(r"-?(0|[1-9][0-9]{0,14})\.0", name) for name in names):
        values = [float(name) for name in names]
    lossless = len(set(values)) == len(names) and not isinstance(values[0], str)
    return np.array(values) if lossless else np.array(names, object)
