"""Checks the rows that a user gives, and names their columns as the model does."""

import unicodedata
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from itertools import chain, count
from typing import Any

import numpy as np
import pandas as pd
from scipy import sparse
from sklearn.utils import check_array

from . import _columns
from ._java import warn


def default_names(width: int) -> list[str]:
    """Returns the names that the Java library gives to the columns of an array."""
    return [f"x{place + 1}" for place in range(width)]


def folded(name: str) -> str:
    """Returns a name's letters and digits. Names that the library matches have the same ones."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFC", name).casefold()))


@dataclass(frozen=True)
class Inputs:
    """A frame, or a sparse matrix by columns, with a name for each column."""

    values: Any
    names: list[str]
    named: bool

    @staticmethod
    def of(X: Any) -> "Inputs":
        if hasattr(X, "to_pandas"):
            X = X.to_pandas()
        if not isinstance(X, pd.DataFrame):
            # NumPy would turn the numbers of a list into strings, if it had strings too.
            mixed = isinstance(X, list | tuple) and np.asarray(X).dtype.kind in "US"
            X = np.array(X, object) if mixed else X
            if isinstance(X, np.ma.MaskedArray):
                X = pd.DataFrame(X)
            else:
                X = check_array(X, accept_sparse="csc", dtype=None, ensure_all_finite=False)
                X = _in_order(X) if sparse.issparse(X) else pd.DataFrame(X, copy=False)
        labels: list[Any] = list(X.columns) if isinstance(X, pd.DataFrame) else []
        named = labels != list(range(len(labels)))
        names = [str(label) for label in labels] if named else default_names(X.shape[1])
        return Inputs(X, names, named)

    @property
    def rows(self) -> int:
        return int(self.values.shape[0])

    def find(self, name: str) -> "pd.Series[Any] | None":
        found = isinstance(self.values, pd.DataFrame) and name in self.names
        return self.values.iloc[:, self.names.index(name)] if found else None

    def unused_name(self, name: str, others: Collection[str] = ()) -> str:
        """Returns a name like this one that no column has."""
        taken = {folded(other) for other in (*self.names, *others)}
        choices = chain([name], (f"{name}_{number}" for number in count(2)))
        return next(choice for choice in choices if folded(choice) not in taken)

    def matched(self, columns: Sequence[str], inputs: Sequence[str], owner: str) -> "Inputs":
        """Names these columns as a model's: all that it was trained on, or those that it reads."""
        by_position = list(columns) == default_names(len(columns))
        if self.named and not (by_position and set(columns).isdisjoint(self.names)):
            return self
        width = len(self.names)
        if width not in (len(columns), len(inputs)):
            raise ValueError(
                f"X has {width} features, but {owner} is expecting {len(columns)} features as input"
            )
        if self.named or not by_position:
            lacking = f"{owner} was fitted without" if self.named else "X does not have valid"
            warn(f"{lacking} feature names, so the columns are matched by their order", UserWarning)
        return replace(self, names=list(columns if width == len(columns) else inputs))

    def to_java(self, needed: Collection[str], inferred: Collection[str] = ()) -> dict[str, Any]:
        """Returns Java's columns by name. Only those that are needed keep their values."""
        if len(set(self.names)) < len(self.names):
            twice = next(name for name in self.names if self.names.count(name) > 1)
            raise ValueError(f"two columns are named '{twice}'")
        wanted = set(map(folded, needed))
        return {
            name: self._column(place, name in inferred)
            if folded(name) in wanted
            else _columns.unread(name, self.rows)
            for place, name in enumerate(self.names)
        }

    def _column(self, place: int, infer: bool) -> Any:
        name = self.names[place]
        if isinstance(self.values, pd.DataFrame):
            return _columns.column(name, self.values.iloc[:, place], infer)
        stored = slice(*self.values.indptr[place : place + 2])
        return _columns.sparse(
            name, self.rows, self.values.indices[stored], self.values.data[stored]
        )


def _in_order(matrix: Any) -> Any:
    if not matrix.has_canonical_format:
        matrix = matrix.copy()
        matrix.sum_duplicates()
    return matrix
