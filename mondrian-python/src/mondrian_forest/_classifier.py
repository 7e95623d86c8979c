"""The estimator of a class."""

from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray
from sklearn.base import ClassifierMixin
from sklearn.utils import column_or_1d
from sklearn.utils.multiclass import check_classification_targets

from . import _columns, _labels
from ._estimator import Estimator
from ._java import java, warn


class MondrianClassifier(ClassifierMixin, Estimator):
    """Predicts a class from a DataFrame as it is, or from an array. It needs no tuning.

    >>> model = MondrianClassifier().fit(penguins, species)
    >>> probabilities = model.predict_proba(new_penguins)
    """

    classes_: NDArray[Any]

    def _checked_target(self, y: Any) -> NDArray[Any]:
        # scikit-learn would turn pandas' own booleans and integers into floats.
        labels: NDArray[Any] = column_or_1d(
            y.to_numpy() if isinstance(y, pd.Series) else y, warn=True
        )
        if pd.isna(labels).any():
            raise ValueError("Input y contains NaN; leave out the rows that have no label")
        if labels.dtype == object:
            labels = pd.Series(labels, dtype=object).infer_objects().to_numpy()
        check_classification_targets(labels)
        if labels.dtype == object and len({isinstance(label, str) for label in labels}) > 1:
            raise ValueError("y mixes strings with other labels")
        return labels

    def _target_column(self, name: str, y: NDArray[Any]) -> Any:
        return _columns.categories(name, y)

    def _trainer(self, y: NDArray[Any]) -> Any:
        trainer = java("model.MondrianClassifier").builder()
        if self.positive is not None:
            trainer.positive(_labels.texts([self.positive])[0])
        if _are_strings(y) and not _are_strings(_labels.typed(_labels.texts(pd.unique(y)))):
            trainer.tag(_labels.STRINGS_TAG, "str")
        return trainer

    def fit(
        self,
        X: Any,
        y: ArrayLike,
        sample_weight: ArrayLike | None = None,
        groups: ArrayLike | None = None,
    ) -> "MondrianClassifier":
        """Trains. With ``groups``, the tuning, the score and the label sets are for new groups."""
        self._set_classes(self._fit(X, y, sample_weight, groups))
        return self

    def partial_fit(
        self,
        X: Any,
        y: ArrayLike,
        classes: ArrayLike | None = None,
        sample_weight: ArrayLike | None = None,
        groups: ArrayLike | None = None,
    ) -> "MondrianClassifier":
        """Adds rows, exactly, and keeps what tuning chose. The first call trains.

        A new class may come at any time. Those in ``classes`` have a probability of 0 until then.
        """
        known = [self.classes_] if self.__sklearn_is_fitted__() else []
        known += [] if classes is None else [self._checked_target(classes)]
        labels = self._checked_target(y)
        if any(_are_strings(others) != _are_strings(labels) for others in known):
            raise ValueError("the labels and the classes must all be strings, or none of them")
        self._learn(X, y, sample_weight, groups)
        self._set_classes(np.concatenate([*known, labels]))
        return self

    def _set_classes(self, labels: NDArray[Any]) -> None:
        self.classes_ = np.unique(labels)
        firsts: dict[int, Any] = {}
        for place, label in zip(self._use(self._java_places), self.classes_.tolist(), strict=True):
            if place >= 0 and firsts.setdefault(place, label) != label:
                warn(f"the labels {firsts[place]!r} and {label!r} count as one class, the first")

    def _java_places(self, model: Any) -> list[int]:
        """Returns the index of each of ``classes_`` among the Java model's, or -1."""
        return [int(model.classes().indexOf(text)) for text in _labels.texts(self.classes_)]

    def _places(self, model: Any) -> NDArray[np.intp]:
        """Returns the index in ``classes_`` of each of the Java model's classes."""
        places = self._java_places(model)
        return np.array([places.index(place) for place in range(model.classes().size())], np.intp)

    def _spread(self, model: Any, values: NDArray[Any]) -> NDArray[Any]:
        """Moves a column for each of the Java model's classes to its place among ``classes_``."""
        spread = np.zeros((len(values), len(self.classes_)), values.dtype)
        spread[:, self._places(model)] = values
        return spread

    def _typed(self, model: Any, names: NDArray[Any]) -> NDArray[Any]:
        known = pd.Index([str(name) for name in model.classes().labels()])
        labels: NDArray[Any] = self.classes_[
            self._places(model)[known.get_indexer(pd.Index(names))]
        ]
        return labels

    def predict(self, X: Any) -> NDArray[Any]:
        """Returns each row's likeliest label."""
        return self._ask(X, lambda model, rows: self._typed(model, _predict(model, rows)[0]))

    def predict_proba(self, X: Any) -> NDArray[np.float64]:
        """Returns each row's probabilities, with a column for each of ``classes_``."""
        return self._ask(
            X, lambda model, rows: self._spread(model, np.column_stack(_predict(model, rows)[1:]))
        )

    def predict_set(self, X: Any, level: float = 0.9) -> NDArray[np.bool_]:
        """Marks, for each row, the ``classes_`` that hold the true one with this probability."""

        def sets(model: Any, rows: Any) -> NDArray[np.bool_]:
            members = java("cli.python.Models").labelSets(model, rows, float(level))
            return self._spread(model, np.array(members, bool).reshape(-1, model.classes().size()))

        return self._ask(X, sets)

    def explain(self, X: Any, label: Any = None) -> pd.DataFrame:
        """Returns Shapley values: ``base`` and each ``effect_<column>`` add up to ``value``.

        That is the probability of ``label``, or else of each row's ``prediction``.
        """
        effects = self._explain(
            X, lambda every: every if label is None else every.forClass(_labels.texts([label])[0])
        )
        names = effects["prediction"].to_numpy()
        return effects.assign(prediction=self._use(lambda model: self._typed(model, names)))


def _predict(model: Any, rows: Any) -> list[NDArray[Any]]:
    """Returns the labels, and then each class's probabilities."""
    return list(_columns.to_arrays(java("model.Predictions").of(model).on(rows)).values())


def _are_strings(labels: NDArray[Any]) -> bool:
    return labels.dtype.kind in "OSU"
