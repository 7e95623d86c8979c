"""Trains LightGBM, at its defaults, on a LibSVM or CSV file whose first column is the class."""

import sys

import lightgbm

rows = lightgbm.Dataset(sys.argv[1], params={"header": sys.argv[1].endswith(".csv"), "verbose": -1})
lightgbm.train({"objective": "binary", "verbose": -1}, rows).save_model(sys.argv[1] + ".txt")
