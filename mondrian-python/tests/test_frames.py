import datetime as dt
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest
from conftest import shops
from scipy import sparse

from mondrian_forest import MondrianNote, MondrianRegressor, MondrianWarning

STEPS = np.random.default_rng(0).integers(0, 200, 300)
DAYS = pd.Series(pd.Timestamp("1969-09-01") + pd.to_timedelta(STEPS, "D"))


@pytest.mark.parametrize(
    ("values", "kind"),
    [
        (STEPS.astype(np.uint8), "number"),
        (STEPS.astype(np.float16), "number"),
        (pd.array(STEPS / 7, "Float32"), "number"),
        (pd.arrays.SparseArray(STEPS), "number"),
        (STEPS.astype(object), "number"),
        ([Decimal(int(step)) / 10 for step in STEPS], "number"),
        ([f"{step} kg" for step in STEPS], "number"),
        (pd.to_timedelta(STEPS - 100, "ms"), "number"),
        ([dt.time(step // 60, step % 60) for step in STEPS], "number"),
        (DAYS, "date"),
        (DAYS.astype("M8[s]"), "date"),
        (DAYS.dt.tz_localize("America/New_York"), "date"),
        (DAYS.dt.date, "date"),
        (DAYS.dt.to_period("D"), "date"),
        (DAYS.dt.strftime("%Y-%m-%d"), "date"),
        ((DAYS + pd.DateOffset(years=50)).dt.strftime("%Y%m%d").astype(int), "date"),
        ([f"{step}.5" for step in STEPS], "number"),
        (["?", " ", *map(str, STEPS[2:])], "number"),
        (["n/a", *STEPS[1:]], "number"),
        ([str(step // 20) for step in STEPS], "category"),
        (["?", *(f"0{step // 20}" for step in STEPS[1:])], "category"),
        (pd.Categorical(STEPS // 20), "category"),
        (pd.cut(STEPS, 10), "category"),
        (pd.array(STEPS > 100, "boolean"), "category"),
        ([step // 20 if step < 100 else f"size {step // 20}" for step in STEPS], "category"),
        (STEPS // 20 + 2**60, "category"),
    ],
    ids=lambda given: given if isinstance(given, str) else str(pd.Series(given).dtype),
)
@pytest.mark.parametrize("gaps", [False, True])
def test_a_column_keeps_its_meaning(values, kind, gaps):
    frame = pd.DataFrame({"x": values})
    if gaps:
        frame = frame.astype("Int64") if frame["x"].dtype == np.int64 else frame
        frame = frame.reindex([*frame.index[:-3], -1, -2, -3])

    model = MondrianRegressor("fast").fit(frame, STEPS)

    assert model.describe()["columns"][0]["type"] == kind
    assert model.score(frame, STEPS) > 0.7
    assert model.predict(frame[5:6]) == pytest.approx(model.predict(frame)[5])


def test_text_is_read_by_its_words():
    random = np.random.default_rng(0)
    words = random.choice(["fine", "late", "broken", "cheap", "blue", "heavy", "new"], (400, 5))
    frame = pd.DataFrame({"review": [" ".join(row) for row in words]})
    broken = (words == "broken").sum(axis=1)

    model = MondrianRegressor("fast").fit(frame[:300], broken[:300])

    assert model.score(frame[300:], broken[300:]) > 0.6


def test_columns_match_by_name_and_others_are_not_read():
    frame, sales = shops(200)
    model = MondrianRegressor("fast", ignore="list").fit(frame.assign(list=[[1]] * 200), sales)
    shuffled = frame[frame.columns[::-1]].rename(columns=str.upper).assign(other=[{}] * 200)

    np.testing.assert_array_equal(model.predict(shuffled), model.predict(frame))
    with pytest.raises(ValueError, match=r"no column 'price' \(did you mean 'prise'"):
        model.predict(frame.rename(columns={"price": "prise"}))


def test_whole_numbers_are_names_too_unless_they_count_from_0():
    frame = pd.DataFrame({2019: STEPS, 2020: STEPS[::-1]})
    model = MondrianRegressor("fast").fit(frame, STEPS)

    np.testing.assert_array_equal(model.predict(frame[[2020, 2019]]), model.predict(frame))


def test_a_float32_names_one_level_however_it_comes():
    levels = pd.Series(STEPS // 50 / 10, dtype=np.float32)
    model = MondrianRegressor("fast").fit(pd.DataFrame({"x": levels.astype("category")}), STEPS)

    assert model.score(pd.DataFrame({"x": levels}), STEPS) > 0.9


def test_times_in_utc_get_a_warning_from_a_model_of_local_times(recwarn):
    times = pd.DataFrame(
        {"at": pd.date_range("2024", periods=300, freq="25h", tz="America/New_York")}
    )
    model = MondrianRegressor("fast").fit(times, times["at"].dt.hour)
    recwarn.clear()

    naive = model.predict(times.assign(at=times["at"].dt.tz_localize(None)))

    np.testing.assert_array_equal(naive, model.predict(times))
    assert not recwarn
    with pytest.warns(MondrianWarning, match="'at' is all in UTC"):
        model.predict(times.assign(at=times["at"].dt.tz_convert("UTC")))
    with pytest.warns(MondrianWarning, match="'at' is all in UTC"):
        model.partial_fit(times.assign(at=times["at"].dt.tz_convert("UTC")), STEPS % 24)
    with pytest.warns(MondrianWarning, match="reads local times in at"):
        model.export("model.onnx")


def test_arrays_match_by_position():
    frame, sales = shops(200)
    model = MondrianRegressor("fast").fit(frame, sales)

    with pytest.warns(UserWarning, match="matched by their order"):
        np.testing.assert_array_equal(model.predict(frame.to_numpy()), model.predict(frame))
    coded = MondrianRegressor("fast", categorical=[0]).fit(STEPS.reshape(-1, 1) // 20, STEPS)
    assert coded.describe()["columns"][0]["type"] == "category"


def test_a_sparse_matrix_is_its_dense_array():
    matrix = sparse.random(200, 6, density=0.2, format="coo", random_state=0)
    y = matrix.toarray() @ np.arange(6)

    np.testing.assert_array_equal(
        MondrianRegressor("fast").fit(matrix, y).predict(matrix),
        MondrianRegressor("fast").fit(matrix.toarray(), y).predict(matrix.toarray()),
    )


def test_notes_and_warnings_point_at_the_caller_and_name_parameters():
    frame, sales = shops(200)

    with pytest.warns(MondrianNote, match="keep_identifiers=True") as caught:
        model = MondrianRegressor("fast").fit(frame.assign(id=range(200)), sales)
    assert caught[0].filename == __file__
    with pytest.warns(MondrianWarning, match="'west' in column 'region'"):
        model.predict(frame.assign(region="west"))


@pytest.mark.parametrize(
    ("change", "parameters", "message"),
    [
        ({"price": np.inf}, {}, "row 1, column 'price': the value is infinite"),
        ({"sales": shops(50)[1]}, {}, "holds the target itself"),
        ({}, {"preset": "quick"}, "preset must be one of"),
        (
            {},
            {"preset": "best", "increasing": "price"},
            r'increasing=.*preset="best"|preset="best".*increasing=',
        ),
        ({}, {"n_estimators": 0}, "trees"),
        ({}, {"n_estimators": 10**12}, "n_estimators"),
        ({}, {"ignore": 17}, "ignore takes names or positions"),
        ({}, {"memory": "lots"}, "memory=... takes a size"),
    ],
)
def test_bad_input_is_a_value_error_that_names_the_cause(change, parameters, message):
    frame, sales = shops(50)

    with pytest.raises(ValueError, match=message):
        MondrianRegressor(**parameters).fit(frame.assign(**change), sales)


def test_a_value_that_no_column_holds_is_named():
    with pytest.raises(TypeError, match="column 'tags' holds a list"):
        MondrianRegressor().fit(pd.DataFrame({"tags": [["a"], ["b"]]}), [1, 2])
