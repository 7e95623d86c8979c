"""The estimator of a number."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray
from sklearn.base import RegressorMixin
from sklearn.utils import check_array, column_or_1d

from . import _columns
from ._estimator import Estimator
from ._java import java


class MondrianRegressor(RegressorMixin, Estimator):
    """Predicts a number from a DataFrame as it is, or from an array. It needs no tuning.

    >>> model = MondrianRegressor().fit(houses, prices)
    >>> lower, upper = model.predict_interval(new_houses, 0.9).T
    """

    def _checked_target(self, y: Any) -> NDArray[Any]:
        vector = column_or_1d(y, warn=True)
        if vector.dtype.kind in "mM":
            raise ValueError(
                "y holds dates or durations; turn it into numbers, in a unit you choose"
            )
        checked: NDArray[Any] = check_array(
            vector, ensure_2d=False, dtype=[np.float64, np.float32], input_name="y"
        )
        return checked

    def _target_column(self, name: str, y: NDArray[Any]) -> Any:
        return _columns.numbers(name, y)

    def _trainer(self, y: NDArray[Any]) -> Any:
        if self.positive is not None:
            raise ValueError("positive names a class, so it is for MondrianClassifier")
        return java("model.MondrianRegressor").builder()

    def fit(
        self,
        X: Any,
        y: ArrayLike,
        sample_weight: ArrayLike | None = None,
        groups: ArrayLike | None = None,
    ) -> "MondrianRegressor":
        """Trains. With ``groups``, the tuning, the score and the intervals are for new groups."""
        self._fit(X, y, sample_weight, groups)
        return self

    def partial_fit(
        self,
        X: Any,
        y: ArrayLike,
        sample_weight: ArrayLike | None = None,
        groups: ArrayLike | None = None,
    ) -> "MondrianRegressor":
        """Adds rows, exactly, and keeps what tuning chose. The first call trains."""
        self._learn(X, y, sample_weight, groups)
        return self

    def predict(self, X: Any) -> NDArray[np.float64]:
        """Returns each row's answer."""
        return self._answers(X, _predictions)["prediction"]

    def predict_interval(self, X: Any, level: float = 0.9) -> NDArray[np.float64]:
        """Returns, in two columns, the ends that a new target lies within with this probability."""
        answers = self._answers(X, lambda model: _predictions(model).withInterval(float(level)))
        return np.column_stack([answers["lower"], answers["upper"]])

    def predict_quantiles(self, X: Any, quantiles: Sequence[float]) -> NDArray[np.float64]:
        """Returns a column for each quantile of a new target, such as 0.1, 0.5 and 0.9."""
        shares, places = np.unique(np.array(quantiles, np.float64, ndmin=1), return_inverse=True)
        answers = self._answers(X, lambda model: _predictions(model).withQuantiles(shares.tolist()))
        return np.column_stack(list(answers.values()))[:, 1 + places]

    def explain(self, X: Any) -> pd.DataFrame:
        """Returns Shapley values: ``base`` and each ``effect_<column>`` add up to ``value``."""
        return self._explain(X, lambda request: request)


def _predictions(model: Any) -> Any:
    return java("model.Predictions").of(model)
