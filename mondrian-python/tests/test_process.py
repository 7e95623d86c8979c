"""What Java does to the process that holds it."""

import os
import sys

import pytest
from conftest import run_python

FIT = """
from mondrian_forest import MondrianRegressor
def fit(*ignored):
    return MondrianRegressor("fast").fit([[1], [2], [4]], [5, 5, 5]).predict([[2]])[0]
"""

posix = pytest.mark.skipif(sys.platform == "win32", reason="It needs signals or fork.")


def test_a_missing_java_is_explained(tmp_path):
    run = run_python(FIT + "fit()", env={**os.environ, "JAVA_HOME": str(tmp_path)})

    assert "which holds no Java. Mondrian Forest needs Java 17 or later" in run.stderr


def test_an_old_java_is_explained(tmp_path):
    (tmp_path / "release").write_text('JAVA_VERSION="1.8.0_402"\n')

    run = run_python(FIT + "fit()", env={**os.environ, "JAVA_HOME": str(tmp_path)})

    assert "holds Java 8. Mondrian Forest needs Java 17 or later" in run.stderr


@posix
def test_ctrl_c_stops_a_fit_and_leaves_the_model_as_it_was():
    run = run_python(
        """
import os, signal, threading, numpy as np
from mondrian_forest import MondrianRegressor
signal.signal(signal.SIGINT, signal.default_int_handler)
x = np.random.default_rng(0).random((5000, 5))
model = MondrianRegressor("fast").fit(x[:50], x[:50, 0])
threading.Timer(1, os.kill, (os.getpid(), signal.SIGINT)).start()
try:
    # This would outlast the test's timeout.
    model.set_params(preset="default", n_estimators=100_000, n_jobs=2).fit(x, x[:, 0] * x[:, 1])
except KeyboardInterrupt:
    print(model.describe()["rows"])
"""
    )

    assert (run.stdout, run.returncode) == ("50\n", 0), run.stderr


@posix
def test_ctrl_c_while_java_starts_does_no_harm():
    run = run_python(
        FIT
        + """
import jpype, os, signal, threading, time
signal.signal(signal.SIGINT, signal.default_int_handler)
def interrupt():
    while not jpype.isJVMStarted():
        time.sleep(0.001)
    os.kill(os.getpid(), signal.SIGINT)
try:
    threading.Thread(target=interrupt).start()
    fit()
    time.sleep(60)
except KeyboardInterrupt:
    print(fit())
"""
    )

    assert run.stdout == "5.0\n", run.stderr


def test_threads_share_java_quietly_and_the_process_ends():
    run = run_python(
        FIT
        + """
from concurrent.futures import ThreadPoolExecutor
with ThreadPoolExecutor(4) as pool:
    print(sum(pool.map(fit, range(8))))
"""
    )

    assert (run.stdout, run.stderr, run.returncode) == ("40.0\n", "", 0)


def test_java_is_shut_down_before_python_ends(tmp_path):
    (tmp_path / "mark").touch()

    run = run_python(
        FIT
        + """
import jpype
print(fit())
jpype.JClass("java.io.File")("mark").deleteOnExit()
# This wakes a thread of JPype's, which aborts the process if it outlives Python.
jpype.JClass("java.lang.System").gc()
"""
    )

    assert (run.stdout, run.stderr, run.returncode) == ("5.0\n", "", 0)
    assert not (tmp_path / "mark").exists()


@posix
def test_a_forked_process_can_end_in_the_usual_way():
    run = run_python(
        FIT
        + """
import os, sys
fit()
if os.fork() == 0:
    sys.exit(7)
print(os.waitstatus_to_exitcode(os.wait()[1]))
"""
    )

    assert (run.stdout, run.returncode) == ("7\n", 0), run.stderr


def test_it_joins_a_java_that_another_library_has_started():
    run = run_python("import jpype; jpype.startJVM()" + FIT + "print(fit())")

    assert run.stdout == "5.0\n", run.stderr


@posix
def test_a_forked_process_gets_an_error_and_does_not_hang():
    run = run_python(
        FIT
        + """
import gc, multiprocessing
def churn():
    held = []
    for _ in range(10):
        held.append(b"x" * 30_000_000)
        gc.collect()
fit()
with multiprocessing.get_context("fork").Pool(1) as pool:
    pool.apply(churn)
    pool.apply(fit)
"""
    )

    assert "Java does not survive a fork" in run.stderr
