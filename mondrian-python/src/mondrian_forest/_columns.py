"""Turns pandas' columns into Java's, an array at a time, and Java's answers into pandas'."""

import datetime as dt
from collections.abc import Iterable
from decimal import Decimal
from enum import Enum
from typing import Any
from uuid import UUID

import jpype
import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ._java import java


def _array(values: Any, dtype: type[np.generic]) -> Any:
    kinds: dict[type[np.generic], Any] = {
        np.float64: jpype.JDouble,
        np.float32: jpype.JFloat,
        np.int64: jpype.JLong,
        np.int32: jpype.JInt,
        np.bool_: jpype.JBoolean,
    }
    return jpype.JArray(kinds[dtype])(np.ascontiguousarray(values, dtype))


def numbers(name: str, values: NDArray[Any]) -> Any:
    """Returns a column of numbers, in which NaN is missing."""
    if values.dtype == np.float32:
        return java("cli.python.Columns").ofFloats(name, _array(values, np.float32))
    return java("data.NumberColumn").of(name, _array(values, np.float64))


def sparse(name: str, size: int, rows: NDArray[Any], values: NDArray[Any]) -> Any:
    """Returns a column that has some numbers in rows that are in order, and is 0 elsewhere."""
    return numbers(name, values).spreadOver(size, _array(rows, np.int32))


def unread(name: str, size: int) -> Any:
    """Returns a column that costs nothing, to stand for one whose values are not needed."""
    return sparse(name, size, np.empty(0), np.empty(0))


def categories(name: str, values: Any) -> Any:
    """Returns a column of categories, whatever the type of its values."""
    return java("cli.python.Columns").ofCategories(name, *_coded(name, pd.Series(values)))


def column(name: str, values: "pd.Series[Any]", infer: bool) -> Any:
    """Returns a column of the type that its dtype calls for, or else its values.

    Strings may become numbers only with ``infer``. Without it, a model or a parameter decides.
    """
    columns = java("cli.python.Columns")
    if isinstance(values.dtype, pd.CategoricalDtype):
        return categories(name, values)
    if isinstance(values.dtype, pd.SparseDtype):
        values = pd.Series(np.asarray(values))
    if values.dtype == object:
        values = values.infer_objects()
    kind = values.dtype.kind
    if kind == "f":
        single = getattr(values.dtype, "itemsize", 8) == 4
        return numbers(name, values.to_numpy(np.float32 if single else np.float64, na_value=np.nan))
    missing = values.isna().to_numpy()
    if kind == "i":
        whole = _array(values.to_numpy(np.int64, na_value=0), np.int64)
        return columns.ofIntegers(name, whole, _array(missing, np.bool_))
    if kind == "m":
        parts = _seconds(pd.TimedeltaIndex(values).to_numpy(), missing)
        return columns.ofDurations(name, *parts, _array(missing, np.bool_))
    if kind == "M":
        dates = pd.DatetimeIndex(values)
        clocks = dates.tz_localize(None).to_numpy()
        if dates.tz is None:
            parts = _seconds(clocks - np.datetime64(0, "s"), missing)
            return columns.ofDates(name, *parts, _array(missing, np.bool_))
        instants = dates.tz_convert(None).to_numpy()
        offsets = np.where(missing, 0, (clocks - instants).astype("m8[s]").astype(np.int64))
        parts = _seconds(instants - np.datetime64(0, "s"), missing)
        return columns.ofDates(name, *parts, _array(offsets, np.int32), _array(missing, np.bool_))
    return (columns.ofUnknownType if infer else columns.ofValues)(name, *_coded(name, values))


def _seconds(durations: NDArray[Any], missing: NDArray[np.bool_]) -> tuple[Any, Any]:
    """Returns the whole seconds, and the nanoseconds beyond them."""
    present = np.where(missing, np.timedelta64(0, "s"), durations)
    whole, rest = np.divmod(present, np.timedelta64(1, "s"))
    return _array(whole, np.int64), _array(rest.astype("m8[ns]").astype(np.int64), np.int32)


def _coded(name: str, values: "pd.Series[Any]") -> tuple[Any, Any]:
    """Returns the distinct values as Java's, and each row's index among them."""
    try:
        codes, distinct = pd.factorize(values)
    except (TypeError, NotImplementedError):
        # Some value cannot be hashed, and converting it gives a better message.
        _values(name, values.dropna())
        raise
    # pandas would give a float32 as a Python float, with digits that it never had.
    plain = np.asarray(distinct)
    return _values(name, plain if plain.dtype.kind == "f" else distinct), _array(codes, np.int32)


def _values(name: str, values: Iterable[Any]) -> Any:
    return jpype.JArray(jpype.JObject)([_value(name, value) for value in values])


def _value(name: str, value: Any) -> Any:
    if isinstance(value, Enum):
        return value.name
    if isinstance(value, str | UUID | pd.Interval):
        return str(value)
    if isinstance(value, bytes):
        return value.decode()
    if isinstance(value, bool | np.bool_):
        return jpype.JClass("java.lang.Boolean").valueOf(bool(value))
    if isinstance(value, dt.date | dt.time | dt.timedelta | pd.Period | np.datetime64):
        return _time(value)
    if isinstance(value, int | np.integer):
        return jpype.JClass("java.math.BigInteger")(str(value))
    if isinstance(value, Decimal) and value.is_finite():
        return jpype.JClass("java.math.BigDecimal")(str(value))
    if isinstance(value, float | np.floating | Decimal):
        return jpype.JClass("java.lang.Double").valueOf(float(str(value)))
    raise TypeError(
        f"column '{name}' holds a {type(value).__name__}, and each value in this argument must be "
        "a string, a date, a boolean or a number"
    )


def _time(value: dt.date | dt.time | dt.timedelta | pd.Period | np.datetime64) -> Any:
    if isinstance(value, pd.Period):
        value = value.start_time
    elif isinstance(value, np.datetime64):
        value = pd.Timestamp(value)
    if isinstance(value, dt.timedelta):
        duration = jpype.JClass("java.time.Duration")
        return duration.ofSeconds(86_400 * value.days + value.seconds, 1000 * value.microseconds)
    if isinstance(value, dt.datetime):
        kind = "LocalDateTime" if value.utcoffset() is None else "OffsetDateTime"
    elif isinstance(value, dt.time):
        kind = "LocalTime" if value.utcoffset() is None else "OffsetTime"
    else:
        kind = "LocalDate"
    return jpype.JClass(f"java.time.{kind}").parse(value.isoformat())


def table(columns: Iterable[Any]) -> Any:
    return java("data.Table").of(jpype.JClass("java.util.ArrayList")(list(columns)))


def to_arrays(answers: Any) -> dict[str, NDArray[Any]]:
    """Returns the columns of a table of answers, in which no label is missing."""
    arrays = {}
    for each in answers.columns():
        if isinstance(each, java("data.NumberColumn")):
            values = np.array(each.toArray(), np.float64)
        else:
            levels = np.array([str(level) for level in each.levels()], object)
            values = levels[np.array(java("cli.python.Columns").codes(each), np.intp)]
        arrays[str(each.name())] = values
    return arrays
