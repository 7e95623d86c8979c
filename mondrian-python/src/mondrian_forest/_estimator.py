"""What the classifier and the regressor share."""

import json
import os
from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import Any, TypeVar

import jpype
import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray
from sklearn.utils import check_array, check_consistent_length
from sklearn.utils.validation import check_is_fitted

from . import _columns
from ._fitted import Fitted
from ._inputs import Inputs, folded
from ._java import call, java
from ._parameters import Parameters

T = TypeVar("T")
Self = TypeVar("Self", bound="Estimator")


def java_path(path: str | os.PathLike[str]) -> Any:
    # Java keeps the working folder that the process had when it started.
    return jpype.JClass("java.io.File")(os.path.abspath(os.path.expanduser(path))).toPath()


class Estimator(Parameters, ABC):
    _fitted: Fitted
    _names: list[str]
    n_features_in_: int
    feature_names_in_: NDArray[Any]

    @abstractmethod
    def _checked_target(self, y: Any) -> NDArray[Any]:
        """Returns the targets as a vector."""

    @abstractmethod
    def _target_column(self, name: str, y: NDArray[Any]) -> Any:
        """Returns them as Java's column."""

    @abstractmethod
    def _trainer(self, y: NDArray[Any]) -> Any:
        """Returns a Java trainer for the task."""

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.allow_nan = True
        tags.input_tags.sparse = True
        return tags

    def __sklearn_is_fitted__(self) -> bool:
        return hasattr(self, "_fitted")

    def _fit(self, X: Any, y: Any, sample_weight: Any, groups: Any) -> NDArray[Any]:
        """Trains, and returns the checked targets."""
        if y is None:
            raise ValueError("fit requires y to be passed, but the target y is None")
        inputs = Inputs.of(X)
        y, groups = _as_series(y), _as_series(groups)
        targets = self._checked_target(y)
        check_consistent_length(inputs.values, targets, groups)
        weights = _checked_weights(sample_weight, inputs.rows)
        ignored = self._named("ignore", inputs.names)
        if _is_column(y, inputs) and y.name not in ignored:
            raise ValueError(f"X holds the target itself, as the column '{y.name}'; drop it")
        target = inputs.unused_name(_name(y, "y"))

        def train() -> Fitted:
            trainer = self._trainer(targets)
            self._configure(trainer, inputs.names)
            read = [name for name in inputs.names if name not in ignored]
            declared = {
                folded(name)
                for parameter in ("categorical", "text", "id")
                for name in self._named(parameter, inputs.names)
            }
            columns = inputs.to_java(read, {name for name in read if folded(name) not in declared})
            columns[target] = self._target_column(target, targets)
            if weights is not None:
                name = inputs.unused_name(_name(sample_weight, "weight"), columns)
                columns[name] = _columns.numbers(name, weights)
                trainer.weight(name)
            if groups is not None:
                name = _name(groups, "group")
                if not _is_column(groups, inputs):
                    name = inputs.unused_name(name, columns)
                columns[name] = _columns.categories(name, groups)
                trainer.group(name)
            return Fitted(trainer.fit(_columns.table(columns.values()), target))

        self._adopt(call(train), inputs.names, inputs.named)
        return targets

    def _adopt(self, fitted: Fitted, names: list[str], named: bool) -> None:
        self._fitted = fitted
        self._names = names
        self.n_features_in_ = len(names)
        if named:
            self.feature_names_in_ = np.array(names, object)
        elif hasattr(self, "feature_names_in_"):
            del self.feature_names_in_

    def _use(self, job: Callable[[Any], T]) -> T:
        """Runs a job on the Java model."""
        check_is_fitted(self)
        threads = self._threads()
        return call(lambda: job(self._fitted.on(threads)))

    def _matched(self, X: Any) -> Inputs:
        check_is_fitted(self)
        return Inputs.of(X).matched(self._names, self._fitted.inputs, type(self).__name__)

    def _ask(self, X: Any, job: Callable[[Any, Any], T]) -> T:
        """Runs a job on the Java model and a Java table of some rows to predict."""
        inputs = self._matched(X)
        needed = self._fitted.inputs
        return self._use(lambda model: job(model, _columns.table(inputs.to_java(needed).values())))

    def _answers(self, X: Any, request: Callable[[Any], Any]) -> dict[str, NDArray[Any]]:
        """Returns the columns that a request for predictions or explanations gives."""
        return self._ask(X, lambda model, rows: _columns.to_arrays(request(model).on(rows)))

    def _explain(self, X: Any, request: Callable[[Any], Any]) -> pd.DataFrame:
        answers = self._answers(X, lambda model: request(java("model.Explanations").of(model)))
        return pd.DataFrame(answers, index=X.index if isinstance(X, pd.DataFrame) else None)

    def _edit(self, edit: str, X: Any, y: Any, sample_weight: Any, groups: Any) -> NDArray[Any]:
        """Has the model learn or forget labelled rows, and returns the checked targets."""
        inputs = self._matched(X)
        fitted = self._fitted
        targets = self._checked_target(y)
        check_consistent_length(inputs.values, targets, groups)
        weights = _checked_weights(sample_weight, inputs.rows)
        if weights is not None and fitted.weight is None and (weights != 1).any():
            raise ValueError("the model was fitted without sample_weight; give it to fit too")
        if groups is not None and fitted.group is None:
            raise ValueError("the model was fitted without groups; give them to fit too")
        if weights is None and fitted.weight is not None and fitted.weight not in inputs.names:
            if edit == "forget":
                raise ValueError("forget needs the sample_weight that the rows were learned with")
            weights = np.ones(inputs.rows)

        def change(model: Any) -> Fitted:
            others = [name for name in (fitted.key, fitted.group, fitted.weight) if name]
            columns = inputs.to_java([*fitted.inputs, *others])
            columns[fitted.target] = self._target_column(fitted.target, targets)
            if fitted.weight is not None and weights is not None:
                columns[fitted.weight] = _columns.numbers(fitted.weight, weights)
            if fitted.group is not None and groups is not None:
                columns[fitted.group] = _columns.categories(fitted.group, groups)
            return Fitted(getattr(model, edit)(_columns.table(columns.values())))

        self._fitted = self._use(change)
        return targets

    def _learn(self, X: Any, y: Any, sample_weight: Any, groups: Any) -> NDArray[Any]:
        if self.__sklearn_is_fitted__():
            return self._edit("update", X, y, sample_weight, groups)
        return self._fit(X, y, sample_weight, groups)

    def forget(
        self: Self,
        X: Any,
        y: ArrayLike | None = None,
        sample_weight: ArrayLike | None = None,
        groups: ArrayLike | None = None,
    ) -> Self:
        """Removes rows that the model has learned, exactly.

        Without ``y``, X has the column that ``id`` named, or is a list of its keys, and every row
        with one of those keys is removed. What tuning chose stays until ``refit``.
        """
        if y is not None:
            self._edit("forget", X, y, sample_weight, groups)
            return self
        check_is_fitted(self)
        key = self._fitted.key
        if key is None:
            raise ValueError("forget needs y, as the model was fitted without id")
        if isinstance(X, pd.Series | dict) and key in X:
            X = [X[key]]
        X = list(X) if isinstance(X, set | frozenset) else X
        keys = pd.Series(X) if np.ndim(X) <= 1 else self._matched(X).find(key)
        if keys is None:
            raise ValueError(f"there is no column '{key}', which holds the keys to forget")
        self._fitted = self._use(
            lambda model: Fitted(model.forget(_columns.table([_columns.categories(key, keys)])))
        )
        return self

    def refit(self: Self) -> Self:
        """Trains afresh on the rows that the model now holds, with the settings that it had."""
        self._fitted = self._use(lambda model: Fitted(model.refit()))
        return self

    @property
    def feature_importances_(self) -> NDArray[np.float64]:
        """Each column's share of what the model explains, in the order of the columns."""
        shares = self._use(
            lambda model: {str(each.name()): float(each.importance()) for each in model.columns()}
        )
        return np.array([shares.get(name, 0.0) for name in self._names])

    def describe(self) -> dict[str, Any]:
        """Returns what ``mondrian inspect --json`` prints, with any held-out score."""
        return self._use(lambda model: _parsed(java("io.report.JsonReports").model(model)))

    def drift(self, X: Any) -> dict[str, Any]:
        """Compares each column, and the answers, with training, as ``mondrian drift --json``."""
        return self._ask(
            X, lambda model, rows: _parsed(java("io.report.JsonReports").drift(model.drift(rows)))
        )

    def save(self, path: str | os.PathLike[str]) -> None:
        """Saves the file that ``load``, Java and the command line open. It contains the rows."""
        self._use(lambda model: java("io.ModelFiles").write(model, java_path(path)))

    def export(self, path: str | os.PathLike[str]) -> None:
        """Saves a model that only predicts. A name that ends in .onnx gets ONNX."""
        self._use(lambda model: java("io.ModelFiles").export(model, java_path(path)))


def _parsed(report: Any) -> dict[str, Any]:
    return dict(json.loads(str(report)))


def _as_series(values: Any) -> Any:
    """Returns a named column of any library as pandas' own, and anything else as it is."""
    if hasattr(values, "to_pandas"):
        values = values.to_pandas()
    single = isinstance(values, pd.DataFrame) and values.shape[1] == 1
    return values.iloc[:, 0] if single else values


def _name(values: Any, otherwise: str) -> str:
    name = getattr(values, "name", None)
    return name if isinstance(name, str) and name.strip() else otherwise


def _is_column(values: Any, inputs: Inputs) -> bool:
    """Tells whether a series is one of the columns, by its name and its values."""
    column = inputs.find(_name(values, "")) if isinstance(values, pd.Series) else None
    return column is not None and column.array.equals(values.array)


def _checked_weights(given: Any, rows: int) -> NDArray[np.float64] | None:
    if given is None:
        return None
    weights: NDArray[np.float64] = check_array(
        np.full(rows, given) if np.isscalar(given) else given,
        ensure_2d=False,
        dtype=np.float64,
        input_name="sample_weight",
    )
    if weights.shape != (rows,):
        raise ValueError(f"sample_weight has the shape {weights.shape}, for {rows} rows")
    if not weights.any():
        raise ValueError("every sample_weight is zero")
    return weights
