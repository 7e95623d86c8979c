import copy
import pickle

import numpy as np
import pytest
from conftest import shops
from sklearn.compose import make_column_transformer
from sklearn.model_selection import GridSearchCV, cross_val_score
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import OneHotEncoder
from sklearn.utils.estimator_checks import parametrize_with_checks

from mondrian_forest import MondrianClassifier, MondrianRegressor

WEIGHTS = "tuning counts rows, so it may choose otherwise for copies than for weights"


@parametrize_with_checks(
    [MondrianClassifier(), MondrianRegressor()],
    expected_failed_checks=lambda estimator: {
        "check_sample_weight_equivalence_on_dense_data": WEIGHTS,
        "check_sample_weight_equivalence_on_sparse_data": WEIGHTS,
    },
)
def test_the_estimators_keep_its_conventions(estimator, check):
    check(estimator)


def test_a_pipeline_with_a_sparse_step_is_cross_validated():
    frame, sales = shops(600)
    encoder = make_column_transformer(
        (OneHotEncoder(), ["brand", "open"]), ("passthrough", ["price"]), sparse_threshold=1
    )

    scores = cross_val_score(make_pipeline(encoder, MondrianRegressor("fast")), frame, sales, cv=3)

    assert scores.min() > 0.3


def test_a_search_runs_in_two_processes():
    frame, sales = shops(400)
    grid = {"ignore": [["price", "day", "stock"], None]}

    search = GridSearchCV(
        MondrianClassifier("fast"), grid, scoring="roc_auc", cv=2, n_jobs=2, error_score="raise"
    ).fit(frame, sales > sales.median())

    assert search.best_params_ == {"ignore": None}
    assert search.predict(frame).dtype == bool


@pytest.mark.parametrize("duplicate", [copy.deepcopy, lambda own: pickle.loads(pickle.dumps(own))])
def test_a_copy_answers_alike_and_changes_alone(duplicate):
    frame, sales = shops(300)
    model = MondrianRegressor("fast").fit(frame, sales)
    before = model.predict_interval(frame)

    other = duplicate(model)

    np.testing.assert_array_equal(other.predict_interval(frame), before)
    assert other.partial_fit(*shops(50, seed=1)).describe()["rows"] == 350
    np.testing.assert_array_equal(model.predict_interval(frame), before)
