"""Prints the mean pinball loss of LightGBM's default quantile regression on fold 0 of a table."""

import sys

import lightgbm
import numpy
import pandas

table = pandas.read_csv(sys.argv[1])
x = table.iloc[:, :-1].copy()
x.columns = [f"x{j}" for j in range(x.shape[1])]
for name in x.select_dtypes(exclude="number"):
    x[name] = x[name].astype("category")
y = table.iloc[:, -1].to_numpy()
test = numpy.arange(len(y)) % 5 == 0
losses = []
for share in (0.1, 0.5, 0.9):
    model = lightgbm.LGBMRegressor(objective="quantile", alpha=share, verbose=-1).fit(
        x[~test], y[~test]
    )
    errors = y[test] - model.predict(x[test])
    losses.append(numpy.maximum(share * errors, (share - 1) * errors).mean())
print(numpy.mean(losses))
