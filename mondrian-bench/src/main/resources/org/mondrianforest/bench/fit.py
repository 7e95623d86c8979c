"""Prints the seconds of each of some fits of our Python package to the column y of a CSV file."""

import sys
import time

import pandas

from mondrian_forest import MondrianRegressor

table = pandas.read_csv(sys.argv[1], float_precision="round_trip")
target = table.pop("y")
for _ in range(int(sys.argv[2])):
    start = time.perf_counter()
    MondrianRegressor().fit(table, target)
    print(time.perf_counter() - start, end=" ")
