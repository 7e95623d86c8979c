"""Reads a CSV file and fits a peer to its last column, at its defaults and on every core."""

import importlib
import sys

import pandas

PEERS: dict[str, tuple[str, str, dict[str, object]]] = {
    "xgboost": ("xgboost", "XGBRegressor", {}),
    "lightgbm": ("lightgbm", "LGBMRegressor", {"verbose": -1}),
    "catboost": ("catboost", "CatBoostRegressor", {"verbose": False, "allow_writing_files": False}),
    "scikit-learn": ("sklearn.ensemble", "RandomForestRegressor", {"n_jobs": -1}),
}
module, name, options = PEERS[sys.argv[1]]
table = pandas.read_csv(sys.argv[2])
getattr(importlib.import_module(module), name)(**options).fit(table.iloc[:, :-1], table.iloc[:, -1])
