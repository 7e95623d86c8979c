import numpy as np
import pandas as pd
import pytest
from conftest import command, predicted_by_command, shops
from numpy.testing import assert_allclose, assert_array_equal
from sklearn.base import clone

from mondrian_forest import MondrianClassifier, MondrianRegressor, MondrianWarning, load


def test_the_command_line_gives_the_answers_of_a_model_from_python():
    frame, sales = shops(400)
    new, _ = shops(100, seed=1)
    model = MondrianRegressor().fit(frame.astype({"price": np.float32}), sales)
    model.save("model")

    answers = predicted_by_command("model", new, "--interval", 0.8, "--quantiles", "0.1,0.5")

    assert_array_equal(model.predict(new.astype({"price": np.float32})), answers["prediction"])
    assert_array_equal(model.predict_interval(new, 0.8), answers[["lower", "upper"]])
    assert_array_equal(model.predict_quantiles(new, [0.5, 0.1]), answers[["q_0.5", "q_0.1"]])


def test_python_gives_the_answers_of_a_model_from_the_command_line():
    frame, sales = shops(400)
    new, _ = shops(100, seed=1)
    grades = (sales // 3).astype(int) + 8
    frame.assign(grade=grades).to_csv("train.csv", index=False)
    command(
        "train", "train.csv", "--target", "grade", "--task", "classification", "--model", "model"
    )

    model = load("model")
    answers = predicted_by_command("model", new, "--interval", 0.9)

    assert_array_equal(model.predict(new), answers["prediction"])
    assert_array_equal(model.predict_proba(new), answers[[f"p_{c}" for c in model.classes_]])
    sets = ["|".join(map(str, model.classes_[row])) for row in model.predict_set(new, 0.9)]
    assert sets == answers["set"].astype(str).tolist()
    assert_array_equal(
        MondrianClassifier().fit(frame, grades).predict_proba(new), model.predict_proba(new)
    )


@pytest.mark.parametrize(
    "labels",
    [
        [False, True],
        [2, 10, -1],
        ["2", "10", "-1"],
        ["true", "false"],
        ["b", "a c", "NA"],
        [1.0, 0.0],
    ],
)
def test_labels_keep_their_type_and_their_columns_through_a_file(labels):
    x = np.random.default_rng(0).random((150, 1))
    y = np.array(labels)[(x[:, 0] * len(labels)).astype(int)]
    fitted = MondrianClassifier("fast").fit(x, y)
    fitted.save("model")

    for model in (fitted, load("model")):
        assert model.classes_.tolist() == sorted(labels)
        assert (model.predict(x) == y).mean() > 0.95
        assert_array_equal(model.classes_[model.predict_proba(x).argmax(axis=1)], model.predict(x))


def test_labels_that_count_as_one_get_a_warning():
    with pytest.warns(MondrianWarning, match="'Yes' and 'yes' count as one"):
        MondrianClassifier("fast").fit([[1], [2], [4]], ["yes", "Yes", "no"])


def test_a_clone_of_a_loaded_model_keeps_its_rules():
    frame, sales = shops(200)
    fitted = MondrianClassifier(
        "fast", increasing="stock", positive=False, ignore="brand", random_state=3
    )
    fitted.fit(frame, sales > 5).save("model")

    again = clone(load("model")).fit(frame, sales > 5)

    assert_array_equal(again.predict_proba(frame), fitted.predict_proba(frame))


@pytest.mark.parametrize("given", [{}, {"keep_outliers": True, "memory": 2**24, "validate": True}])
def test_a_loaded_model_has_its_parameters(given):
    fitted = MondrianRegressor("fast", **given).fit(np.eye(20), np.arange(20))
    fitted.save("model")

    assert load("model").get_params() == fitted.get_params()


def test_forgetting_undoes_learning_with_weights_and_groups():
    frame, sales = shops(360)
    weights, groups = 1 + np.arange(360) % 3, np.arange(360) // 6
    model = MondrianRegressor("fast").fit(frame[:300], sales[:300], weights[:300], groups[:300])
    before = model.predict(frame)
    more = (frame[300:], sales[300:], weights[300:], groups[300:])

    assert not np.allclose(model.partial_fit(*more).predict(frame), before)
    assert_allclose(model.forget(*more).predict(frame), before, rtol=1e-9)
    assert model.refit().describe()["group"] == "group"
    with pytest.raises(ValueError, match="groups="):
        model.partial_fit(*more[:3])


def test_weights_and_groups_are_never_dropped_in_silence():
    frame, sales = shops(50)
    model = MondrianRegressor("fast").fit(frame, sales)

    with pytest.raises(ValueError, match="without sample_weight"):
        model.partial_fit(frame, sales, sample_weight=np.full(50, 2))
    with pytest.raises(ValueError, match="without groups"):
        model.partial_fit(frame, sales, groups=np.arange(50))


def test_a_weighted_row_is_not_forgotten_without_its_weight():
    frame, sales = shops(50)
    model = MondrianRegressor("fast").fit(frame, sales, np.full(50, 2.5))

    with pytest.raises(ValueError, match="forget needs the sample_weight"):
        model.forget(frame[:2], sales[:2])


def test_learning_row_by_row_from_the_start_advises_a_refit():
    frame, sales = shops(25)
    model = MondrianRegressor("fast").partial_fit(frame[["price"]][:2], sales[:2])

    with pytest.warns(MondrianWarning, match=r"only 2 distinct rows, and now has 20; refit"):
        for row in range(2, 25):
            model.partial_fit(frame[["price"]][row : row + 1], sales[row : row + 1])


def test_rows_are_forgotten_by_their_keys():
    frame, sales = shops(100)
    frame["customer"] = np.arange(100) // 2
    model = MondrianRegressor("fast", id="customer").fit(frame, sales)

    assert model.forget([3, 4]).describe()["rows"] == 96
    assert model.forget(frame[["customer"]][:1]).describe()["rows"] == 94
    assert model.forget(frame.iloc[50]).describe()["rows"] == 92
    assert model.forget({30}).describe()["rows"] == 90


def test_a_class_may_be_announced_or_come_later():
    x = np.random.default_rng(0).random((90, 1))
    y = np.array(["m", "z", "a"])[(3 * x[:, 0]).astype(int)]
    model = MondrianClassifier("fast").partial_fit(
        x[y != "a"], y[y != "a"], classes=["b", "m", "z"]
    )

    model.partial_fit(x[y == "a"], y[y == "a"])

    assert model.classes_.tolist() == ["a", "b", "m", "z"]
    assert not model.predict_proba(x)[:, 1].any()
    assert model.predict([[0.99], [0.01]]).tolist() == ["a", "m"]


def test_effects_add_up_and_importance_follows_the_columns():
    frame, sales = shops(400)
    frame.insert(0, "noise", np.random.default_rng(1).random(400))
    model = MondrianClassifier().fit(frame, sales > sales.median())

    effects = model.explain(frame[7:10], label=True)

    assert effects.index.tolist() == [7, 8, 9]
    assert effects["prediction"].tolist() == model.predict(frame[7:10]).tolist()
    total = effects["base"] + effects.filter(like="effect_").sum(axis=1)
    assert_allclose(total, model.predict_proba(frame[7:10])[:, 1])
    shares = pd.Series(model.feature_importances_, model.feature_names_in_)
    assert shares.sum() == pytest.approx(1)
    assert shares["price"] > 3 * shares["noise"]
    assert model.drift(frame.assign(price=frame["price"] + 5))["drifted"]


def test_a_model_file_is_not_passed_off_as_onnx():
    with pytest.warns(MondrianWarning, match="only an export is ONNX"):
        MondrianRegressor("fast").fit(*shops(30)).save("model.onnx")
    with pytest.raises(ValueError, match="absent"):
        load("absent")
