"""Fits a peer at its defaults on the folds of a table, whose last column is the target.

Arguments: the peer, the CSV file, the task, the number of folds, and the number of threads. It
prints the seconds that the first fold took to fit and to predict, the pooled error rate or RMSE,
and the pooled Brier score.
"""

import statistics
import sys
import time
from collections.abc import Callable
from typing import Any

import numpy
import pandas

peer, file, task, folds, threads = sys.argv[1:]
classes = task == "classification"


def model(categories: list[str]) -> Any:
    if peer == "CatBoost":
        import catboost

        kind = catboost.CatBoostClassifier if classes else catboost.CatBoostRegressor
        return kind(
            cat_features=categories,
            thread_count=int(threads),
            verbose=False,
            allow_writing_files=False,
        )
    if peer == "LightGBM":
        import lightgbm

        kind = lightgbm.LGBMClassifier if classes else lightgbm.LGBMRegressor
        return kind(n_jobs=int(threads), verbose=-1)
    from sklearn import compose, ensemble, pipeline, preprocessing

    kind = ensemble.RandomForestClassifier if classes else ensemble.RandomForestRegressor
    one_hot = (preprocessing.OneHotEncoder(handle_unknown="ignore"), categories)
    return pipeline.make_pipeline(
        compose.make_column_transformer(one_hot, remainder="passthrough"),
        kind(n_jobs=int(threads), random_state=0),
    )


def timed(work: Callable[..., Any], *arguments: Any, **options: Any) -> tuple[Any, float]:
    start = time.perf_counter()
    return work(*arguments, **options), time.perf_counter() - start


table = pandas.read_csv(file)
x = table.iloc[:, :-1].copy()
x.columns = [f"x{j}" for j in range(x.shape[1])]
categories = list(x.select_dtypes(exclude="number").columns)
for name in categories:
    x[name] = x[name].fillna("").astype(str).astype("category")
y = pandas.factorize(table.iloc[:, -1], sort=True)[0] if classes else table.iloc[:, -1].to_numpy()
options = {"thread_count": int(threads)} if peer == "CatBoost" else {}
times: list[tuple[float, float]] = []
losses: list[float] = []
briers: list[float] = []
for fold in range(int(folds)):
    test = numpy.arange(len(y)) % 5 == fold
    known, queries, fitted = x[~test], x[test], model(categories)
    fit = timed(fitted.fit, known, y[~test])[1]
    predict = fitted.predict_proba if classes else fitted.predict
    runs = [timed(predict, queries, **options) for _ in range(3)]
    times.append((fit, statistics.median(seconds for _, seconds in runs)))
    answers = runs[0][0]
    if classes:
        labels = numpy.asarray(fitted.classes_)
        losses.extend(labels[answers.argmax(axis=1)] != y[test])
        briers.extend(((answers - (labels == y[test][:, None])) ** 2).sum(axis=1))
    else:
        losses.extend((answers - y[test]) ** 2)
print(
    *times[0],
    *((numpy.mean(losses), numpy.mean(briers)) if classes else (numpy.mean(losses) ** 0.5, "NaN")),
)
