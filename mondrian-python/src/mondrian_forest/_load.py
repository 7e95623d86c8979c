"""Opens a model file as an estimator."""

import os
from typing import Any

import numpy as np

from . import _labels
from ._classifier import MondrianClassifier
from ._estimator import java_path
from ._fitted import Fitted, optional_text
from ._inputs import default_names
from ._java import call, java
from ._regressor import MondrianRegressor


def load(path: str | os.PathLike[str]) -> MondrianClassifier | MondrianRegressor:
    """Opens a model that Python, Java or the command line has saved.

    Labels that spell whole numbers or booleans become those, unless Python gave them as strings.
    """

    def read() -> MondrianClassifier | MondrianRegressor:
        model = java("io.ModelFiles").read(java_path(path))
        fitted = Fitted(model)
        # Groups that were given beside an array are the last column, and none of the array's.
        unnamed = [name for name in fitted.columns if name != fitted.group]
        named = unnamed != default_names(len(unnamed))
        parameters = _parameters(model, fitted)
        estimator: MondrianClassifier | MondrianRegressor
        if isinstance(model, java("model.MondrianClassifier")):
            labels = [str(label) for label in model.classes().labels()]
            as_strings = model.tags().containsKey(_labels.STRINGS_TAG)
            classes = np.array(labels, object) if as_strings else _labels.typed(labels)
            positive = model.state().roles().rules().positive()
            if positive.isPresent():
                parameters["positive"] = classes[labels.index(str(positive.get()))]
            estimator = MondrianClassifier(**parameters)
            estimator.classes_ = np.sort(classes)
        else:
            estimator = MondrianRegressor(**parameters)
        estimator._adopt(fitted, fitted.columns if named else unnamed, named)
        return estimator

    return call(read)


def _parameters(model: Any, fitted: Fitted) -> dict[str, Any]:
    """Returns the parameters that the file records, so that a clone trains by the same rules."""
    roles = model.state().roles()
    rules = roles.rules().columns()
    trees = model.state().config().trees()
    method = str(model.method().name()).lower()
    budget = int(model.memoryBudget())
    read = {*fitted.inputs, fitted.key, fitted.group}
    tags = {str(key): str(value) for key, value in model.tags().items()}
    tags.pop(_labels.STRINGS_TAG, None)

    def names(given: Any) -> list[str] | None:
        return [str(name) for name in given] or None

    return {
        "preset": "fast" if model.isFast() else "best" if model.isBest() else "default",
        "n_estimators": int(trees.getAsInt()) if trees.isPresent() else None,
        "method": None if method == "auto" else method,
        "categorical": names(
            field.name()
            for field in model.schema().fields()
            if field.type() == java("data.ColumnType").CATEGORY
            and not rules.text().contains(field.name())
        ),
        "text": names(rules.text()),
        "ignore": names(column for column in fitted.columns if column not in read),
        "id": fitted.key,
        "time": optional_text(roles.time()),
        "increasing": names(rules.increasing()),
        "decreasing": names(rules.decreasing()),
        "exposure": optional_text(rules.exposure()),
        "keep_outliers": method == "auto"
        and roles.isRegression()
        and roles.rules().outliers().isEmpty(),
        "memory": None if budget == java("state.TrainingConfig").defaultBudget() else budget,
        "validate": bool(model.state().metadata().lastScore().isPresent()),
        "tags": tags or None,
        "random_state": int(model.seed().orElse(0)),
    }
