"""Python's values as the text that a file would hold. What they mean is for the library to say."""

from typing import Any

import numpy as np
from numpy.typing import NDArray


def name_of(value: object) -> str:
    return str(value).encode(errors="backslashreplace").decode()


def text_of(value: Any) -> str:
    """Empty for a missing value."""
    if isinstance(value, float | np.floating):
        return "" if np.isnan(value) else repr(float(value)).removesuffix(".0")
    if isinstance(value, bool | np.bool_):
        return str(int(value))
    if value is None or type(value).__name__ in ("NAType", "NaTType"):
        return ""
    if hasattr(value, "__float__") and not isinstance(value, int | np.integer | np.ndarray | np.str_):
        try:
            return text_of(float(value))
        except (TypeError, ValueError, OverflowError):
            pass
    return name_of(value)


def column_of(values: Any) -> NDArray[np.float64] | list[str]:
    if isinstance(values, np.ndarray) and values.dtype.kind in "biuf":
        return np.ascontiguousarray(values, np.float64)
    return [repr(float(value)) if isinstance(value, float) else text_of(value) for value in values]
