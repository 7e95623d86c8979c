"""Reads a CSV file and fits one of scikit-learn's ensembles to its column y, on every core."""

import sys

import pandas
from sklearn import ensemble

table = pandas.read_csv(sys.argv[2])
forest = getattr(ensemble, sys.argv[1])(n_estimators=100, n_jobs=-1, random_state=0)
forest.fit(table.drop(columns="y"), table["y"])
