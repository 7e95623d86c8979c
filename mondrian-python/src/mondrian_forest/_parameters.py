"""The parameters that both estimators have, and the Java trainer that they stand for."""

import os
from collections.abc import Iterable, Mapping, Sequence
from numbers import Integral
from typing import Any, Literal

import joblib
import numpy as np
from sklearn.base import BaseEstimator
from sklearn.utils import check_random_state

from ._java import java

Column = str | int
Columns = Column | Sequence[Column] | None


class Parameters(BaseEstimator):
    def __init__(
        self,
        preset: Literal["default", "fast", "best"] = "default",
        *,
        n_estimators: int | None = None,
        method: Literal["auto", "plain", "star"] | None = None,
        categorical: Columns = None,
        text: Columns = None,
        ignore: Columns = None,
        id: Column | None = None,
        time: Column | None = None,
        increasing: Columns = None,
        decreasing: Columns = None,
        positive: Any = None,
        exposure: Column | None = None,
        keep_identifiers: bool = False,
        keep_outliers: bool = False,
        memory: int | str | None = None,
        validate: bool = False,
        tags: Mapping[str, str] | None = None,
        random_state: int | np.random.RandomState | None = 0,
        n_jobs: int | None = None,
    ) -> None:
        """Each parameter means what the option of ``mondrian train`` with its name does.

        A column is given by its name, or by its position from 0.

        Parameters
        ----------
        preset : "fast" tunes less, and "best" takes several times as long for the lowest error.
        n_estimators : The number of Mondrian trees. The default is up to 100, or 8 if fast.
        method : "plain" and "star" are the paper's estimators.
        categorical, text : Columns to read as categories, and by their words.
        ignore : Columns to leave out.
        id : The column of keys, by which ``forget`` can find rows.
        time : The column that orders the rows, to forecast.
        increasing, decreasing : Columns with which the answer never falls, or never rises.
        positive : Of two classes, the one whose probability that answer is.
        exposure : The column of the time or volume over which a count arose.
        keep_identifiers : Also learns from columns that only number or name the rows.
        keep_outliers : Also learns from targets that look like mistakes.
        memory : The most that the model may take, in bytes or as in "256M".
        validate : Also works out a held-out score, for ``describe``, and checks for leaks.
        tags : Notes of your own, which the model keeps.
        random_state : The seed.
        n_jobs : The threads, which change no result. The default is every core.
        """
        self.preset = preset
        self.n_estimators = n_estimators
        self.method = method
        self.categorical = categorical
        self.text = text
        self.ignore = ignore
        self.id = id
        self.time = time
        self.increasing = increasing
        self.decreasing = decreasing
        self.positive = positive
        self.exposure = exposure
        self.keep_identifiers = keep_identifiers
        self.keep_outliers = keep_outliers
        self.memory = memory
        self.validate = validate
        self.tags = tags
        self.random_state = random_state
        self.n_jobs = n_jobs

    def _threads(self) -> int:
        if self.n_jobs is not None:
            return int(joblib.effective_n_jobs(_integer("n_jobs", self.n_jobs)))
        # This is how joblib tells each of its workers what share of the cores it has.
        share = os.environ.get("OMP_NUM_THREADS", "")
        return int(share) if share.isdigit() and int(share) > 0 else int(joblib.cpu_count())

    def _named(self, parameter: str, names: Sequence[str]) -> list[str]:
        """Returns the names of the columns that a parameter gives."""
        given = getattr(self, parameter)
        several = isinstance(given, Iterable) and not isinstance(given, str)
        columns: list[Any] = list(given) if several else [] if given is None else [given]
        for column in columns:
            position = isinstance(column, Integral) and not isinstance(column, bool)
            if not (isinstance(column, str) or (position and 0 <= int(column) < len(names))):
                raise ValueError(f"{parameter} takes names or positions of columns, not {column!r}")
        return [str(column) if isinstance(column, str) else names[column] for column in columns]

    def _configure(self, trainer: Any, names: Sequence[str]) -> None:
        _choice("preset", self.preset, ("default", "fast", "best"))
        _choice("method", self.method, ("auto", "plain", "star", None))
        trainer.fast(self.preset == "fast").best(self.preset == "best").threads(self._threads())
        trainer.keepIdentifiers(bool(self.keep_identifiers)).keepOutliers(bool(self.keep_outliers))
        trainer.validate(bool(self.validate)).seed(self._seed())
        if self.method is not None:
            trainer.method(java("model.Method").valueOf(self.method.upper()))
        if self.n_estimators is not None:
            trainer.trees(_integer("n_estimators", self.n_estimators))
        if self.memory is not None:
            trainer.memory(java("io.text.ByteSizes").parse(str(self.memory)))
        for several in ("categorical", "text", "ignore", "increasing", "decreasing"):
            getattr(trainer, several)(self._named(several, names))
        for single in ("id", "time", "exposure"):
            columns = self._named(single, names)
            if len(columns) > 1:
                raise ValueError(f"{single} takes one column, not {len(columns)}")
            for column in columns:
                getattr(trainer, single)(column)
        for key, value in (self.tags or {}).items():
            trainer.tag(str(key), str(value))

    def _seed(self) -> int:
        if isinstance(self.random_state, int | np.integer):
            return int(self.random_state)
        return int(check_random_state(self.random_state).randint(2**31 - 1))


def _choice(name: str, value: Any, allowed: tuple[str | None, ...]) -> None:
    if value not in allowed:
        raise ValueError(f"{name} must be one of {allowed}, not {value!r}")


def _integer(name: str, value: Any) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or abs(int(value)) >= 2**31:
        raise ValueError(f"{name} must be a whole number of 32 bits, not {value!r}")
    return int(value)
