"""Mondrian Forest as scikit-learn estimators, which run the Java library in this process."""

from ._classifier import MondrianClassifier
from ._java import MondrianNote, MondrianWarning
from ._load import load
from ._regressor import MondrianRegressor

__all__ = ["MondrianClassifier", "MondrianNote", "MondrianRegressor", "MondrianWarning", "load"]
