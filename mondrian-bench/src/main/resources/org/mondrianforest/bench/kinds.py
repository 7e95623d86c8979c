"""Prints a peer's error on fold 0 of a table with text, monotone columns or an exposure."""

import sys
import time

import catboost
import lightgbm
import numpy
import pandas

kind, path, column = sys.argv[1:4]
table = pandas.read_csv(path)
x = table.iloc[:, :-1].copy()
y = table.iloc[:, -1]
test = numpy.arange(len(y)) % 5 == 0
words = list(x.select_dtypes(exclude="number").columns)
x[words] = x[words].fillna("").astype(object)

if kind == "text":
    start = time.perf_counter()
    model = catboost.CatBoostRegressor(verbose=0, allow_writing_files=False)
    model.fit(
        x[~test],
        y[~test],
        text_features=[column],
        cat_features=[name for name in words if name != column],
    )
    seconds = time.perf_counter() - start
    print(numpy.sqrt(numpy.mean((model.predict(x[test]) - y[test]) ** 2)), seconds)
elif kind == "monotone":
    directions = [
        1 if name in column.split(",") else -1 if name == sys.argv[4] else 0 for name in x
    ]
    if y.nunique() == 2:
        classifier = lightgbm.LGBMClassifier(monotone_constraints=directions, verbose=-1).fit(
            x[~test], y[~test]
        )
        print(numpy.mean(classifier.predict(x[test]) != y[test]))
    else:
        regressor = lightgbm.LGBMRegressor(monotone_constraints=directions, verbose=-1).fit(
            x[~test], y[~test]
        )
        print(numpy.sqrt(numpy.mean((regressor.predict(x[test]) - y[test]) ** 2)))
else:
    exposure = x.pop(column)
    model = catboost.CatBoostRegressor(
        loss_function="Poisson", verbose=0, allow_writing_files=False
    )
    model.fit(x[~test], (y / exposure)[~test], sample_weight=exposure[~test], cat_features=words)
    counts = y[test].to_numpy()
    means = model.predict(x[test]) * exposure[test].to_numpy()
    print(
        2
        * numpy.mean(
            counts * numpy.log(numpy.where(counts > 0, counts / means, 1)) - counts + means
        )
    )
