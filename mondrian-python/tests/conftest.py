import io
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest


def shops(rows, seed=0):
    """Returns a frame with a column of each usual kind, and sales that depend on them all."""
    random = np.random.default_rng(seed)
    frame = pd.DataFrame(
        {
            "price": random.uniform(1, 9, rows).round(3),
            "stock": pd.array(random.integers(0, 50, rows), "Int64"),
            "region": pd.Categorical(random.choice(["north", "south", "île"], rows)),
            "brand": [f"b{code}" for code in random.integers(0, 25, rows)],
            "open": random.random(rows) < 0.5,
            "day": pd.Timestamp("2021-01-01")
            + pd.to_timedelta(random.integers(0, 1400, rows), "D"),
        }
    )
    sales = (
        3 * np.sin(frame["price"])
        + frame["stock"].astype(float) / 10
        + 2 * (frame["region"] == "north")
        + frame["brand"].str[1:].astype(int) % 3
        + 2 * frame["open"]
        + 3 * (frame["day"].dt.dayofweek >= 5)
        + 2 * np.cos(frame["day"].dt.month * np.pi / 6)
        + random.normal(0, 0.3, rows)
    )
    for name in ("price", "stock", "region"):
        frame.loc[random.random(rows) < 0.03, name] = None
    return frame, sales.round(3).rename("sales")


def command(*arguments):
    """Runs the command line, which must succeed, and returns its output."""
    run = subprocess.run(
        [sys.executable, "-m", "mondrian_forest", *map(str, arguments)],
        capture_output=True,
        encoding="utf-8",
    )
    assert run.returncode == 0, run.stderr
    return run.stdout


def predicted_by_command(model, frame, *options):
    frame.to_csv("rows.csv", index=False)
    output = command("predict", model, "rows.csv", *options)
    return pd.read_csv(io.StringIO(output), float_precision="round_trip")


def run_python(program, **options):
    return subprocess.run(
        [sys.executable, "-c", program], capture_output=True, text=True, timeout=120, **options
    )


@pytest.fixture(autouse=True)
def in_a_temporary_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
