"""Runs exported graphs in ONNX Runtime, and compares their answers with the model's own."""

import json
import os
from pathlib import Path

import numpy as np
import onnx
import onnxruntime
import pandas as pd
import pytest
from conftest import command, shops

from mondrian_forest import MondrianClassifier, MondrianRegressor, load

TARGETS = {
    "number": lambda sales: sales,
    "two classes": lambda sales: sales > sales.median(),
    "many classes": lambda sales: pd.qcut(sales, 6, labels=list("fedcba")).astype(str),
}

# A folder of tables with baselines.csv beside it, for the figures of docs/benchmarks.md.
TABLES = os.environ.get("MONDRIAN_TABLES")


def estimator(y, **parameters):
    kind = MondrianRegressor if y.dtype.kind == "f" else MondrianClassifier
    return kind(**{"n_estimators": 10, **parameters})


def unusual(frame, keep=()):
    """Returns some rows, and then the same with missing, unseen and far values."""
    random = np.random.default_rng(5)
    odd = frame.astype(dict.fromkeys(frame.select_dtypes(["category", bool]), object))
    for name, column in odd.drop(columns=list(keep)).items():
        chosen = random.random(len(odd)) < 0.2
        if column.dtype.kind == "M":
            shifts = pd.to_timedelta(random.integers(-3 * 10**9, 10**9, len(odd)), "s")
            odd[name] = column.mask(chosen, column + shifts)
        elif column.dtype.kind in "if":
            odd[name] = column.astype(float).mask(chosen, 3 * column.astype(float) - 10)
        else:
            odd[name] = column.mask(chosen, "unseen")
        odd[name] = odd[name].mask(random.random(len(odd)) < 0.15)
    return pd.concat([frame, odd], ignore_index=True)


def run(frame):
    session = onnxruntime.InferenceSession("model.onnx")
    feed = {}
    for each in session.get_inputs():
        column = frame[each.name]
        if each.type == "tensor(string)":
            values = np.array(["" if pd.isna(value) else str(value) for value in column], object)
        elif column.dtype.kind == "M":
            values = (column - pd.Timestamp(0)).dt.total_seconds().to_numpy()
        else:
            values = column.to_numpy(float, na_value=np.nan)
        feed[each.name] = values.reshape(-1, 1)
    return session.run(None, feed), session.get_modelmeta().custom_metadata_map


def assert_agrees(model, frame):
    model.export("model.onnx")
    onnx.checker.check_model("model.onnx", full_check=True)
    outputs, metadata = run(frame)
    if isinstance(model, MondrianRegressor):
        found, expected = outputs[0], model.predict(frame)
    else:
        labels = json.loads(metadata["classes"])
        assert labels == model.describe()["classes"]
        found, expected = outputs[1], model.predict_proba(frame)
        clear = np.sum(expected > expected.max(axis=1, keepdims=True) - 1e-5, axis=1) == 1
        assert (outputs[0] == np.array(labels)[expected.argmax(axis=1)])[clear].all()
    np.testing.assert_allclose(found, expected, rtol=0, atol=1e-5 * np.ptp(expected))
    return np.abs(found - expected).max() / (np.ptp(expected) or 1)


def stages(model):
    return {stage["name"] for stage in model.describe()["stages"]}


@pytest.mark.parametrize("target", TARGETS)
@pytest.mark.parametrize(
    "parameters",
    [
        {},
        {"preset": "fast"},
        {"preset": "best"},
        {"method": "plain"},
        {"method": "star"},
        {"memory": "200K"},
    ],
    ids=str,
)
def test_every_method_and_preset(parameters, target):
    frame, sales = shops(1200)
    y = TARGETS[target](sales)

    model = estimator(y, **parameters).fit(frame, y)

    assert model.describe()["form"] == ("cells" if "memory" in parameters else "rows")
    assert_agrees(model, unusual(shops(300, seed=1)[0]))


@pytest.mark.parametrize("target", TARGETS)
def test_the_kernel_and_the_networks(target):
    random = np.random.default_rng(0)
    frame = pd.DataFrame(random.normal(size=(1800, 4)), columns=list("abcd"))
    y = TARGETS[target](np.sin(2 * frame["a"] + frame["b"]) * frame["c"] + np.abs(frame["d"]))

    model = estimator(y, preset="best").fit(frame[:1500], y[:1500])

    assert {"kernel", "network"} <= stages(model)
    assert_agrees(model, unusual(frame[1500:]))


@pytest.mark.parametrize("target", TARGETS)
def test_levels_and_classes_that_came_after_training(target):
    frame, sales = shops(900)
    y = TARGETS[target](sales)
    later = frame[800:].assign(region="west")
    model = estimator(y).fit(frame[:800], y[:800])

    model.partial_fit(later, y[800:].replace("a", "new") if target == "many classes" else y[800:])

    assert_agrees(model, unusual(pd.concat([frame[:100], later])))


@pytest.mark.parametrize("shape", [lambda y: y + 1e8, lambda y: y * 1e300, lambda y: y * 1e-300])
def test_targets_beyond_the_reach_of_floats(shape):
    frame, sales = shops(500)

    assert_agrees(estimator(sales).fit(frame, shape(sales)), unusual(frame))


@pytest.mark.parametrize("growth", [lambda t: 10 + t, lambda t: np.exp(t / 50)])
def test_the_trends_of_several_series(growth):
    random = np.random.default_rng(0)
    grid = pd.MultiIndex.from_product(
        [range(200), ["a", "b"], [7, 3, 5]], names=["t", "shop", "item"]
    )
    frame = grid.to_frame(index=False)
    y = (
        growth(frame["t"])
        * frame["item"]
        * (1 + (frame["shop"] == "a"))
        * random.normal(1, 0.01, 1200)
    )

    model = estimator(y, time="t").fit(frame, y)

    assert sorted(model.describe()["time_trend"]["series"]) == ["item", "shop"]
    assert_agrees(model, unusual(frame))


def test_monotone_answers_and_an_exposure():
    frame, sales = shops(600)
    frame["years"] = np.random.default_rng(0).uniform(0.1, 2, 600)
    model = estimator(sales, increasing="stock", exposure="years").fit(
        frame, (sales + 9) * frame["years"]
    )

    assert_agrees(model, unusual(frame, keep=["years"]))
    refused = frame[:3].assign(years=[-1, np.nan, 1], price=[1, 1, np.inf])
    assert np.isnan(run(refused)[0][0]).all()


@pytest.mark.parametrize(
    "options",
    [
        "--strict --lifetime 9",
        "--strict --method star",
        "--debias --lifetime 9",
        "--strict --debias --lifetime 9",
    ],
)
def test_the_papers_estimators(options):
    frame = pd.DataFrame(np.random.default_rng(0).random((500, 2)), columns=["a", "b"])
    frame[:200].assign(y=5 + frame["a"] * frame["b"]).to_csv("train.csv", index=False)
    command(
        "train", "train.csv", "--target", "y", "--trees", 6, "--model", "model", *options.split()
    )

    assert_agrees(load("model"), frame)
    assert np.isnan(run(frame + 1)[0][0]).all() == ("--strict" in options)


def test_a_level_with_a_combining_accent():
    frame = pd.DataFrame({"x": ["a", "b", "e\u0301"] * 20})

    assert_agrees(MondrianRegressor().fit(frame, [0, 1, 5] * 20), frame)


def test_other_spellings_of_levels_and_codes_for_missing_numbers():
    frame, sales = shops(500)
    frame = frame.assign(brand=frame["brand"].str[1:], price=frame["price"].fillna(-999))
    frame.assign(sales=sales).to_csv("train.csv", index=False)
    options = ["--categorical", "brand", "--missing", "-999", "--trees", 10, "--model", "model"]
    command("train", "train.csv", "--target", "sales", *options)

    spelled = frame.assign(
        brand=frame["brand"] + ".0", open=frame["open"].map({True: "yEs", False: "0"})
    )

    assert_agrees(load("model"), spelled)


@pytest.mark.parametrize("y", [["only"] * 20, [2.5] * 20])
def test_a_model_that_has_nothing_to_cut(y):
    frame = pd.DataFrame({"x": [1.0] * 20})

    assert_agrees(estimator(np.array(y)).fit(frame, y), unusual(frame))


@pytest.mark.parametrize("preset", ["default", "fast", "best"])
@pytest.mark.parametrize(
    "file", sorted(Path(TABLES).glob("*.csv*")) if TABLES else [], ids=lambda file: file.name
)
def test_public_tables(file, preset):
    tasks = pd.read_csv(file.parent.with_name("baselines.csv"), index_col="table")["task"]
    name = file.name.split(".")[0]
    frame = pd.read_csv(file)
    y = frame.pop(frame.columns[-1])
    kind = MondrianRegressor if tasks[name] == "regression" else MondrianClassifier
    held = min(1000, len(frame) // 5)
    model = kind(preset).fit(frame[held:], y[held:])
    dates = [each["name"] for each in model.describe()["columns"] if each["type"] == "date"]

    error = assert_agrees(model, unusual(frame[:held].astype(dict.fromkeys(dates, "M8[s]"))))

    print(f"\n{name} {preset} {error:.1e} {Path('model.onnx').stat().st_size / 1e6:.0f} MB")
    Path("model.onnx").unlink()
