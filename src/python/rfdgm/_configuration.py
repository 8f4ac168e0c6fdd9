"""Turns Python's objects into the keys of a configuration, and its large arrays into a file."""

import hashlib
import json
import math
import os
import zipfile
from collections.abc import Iterable, Mapping
from datetime import timedelta
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ._callbacks import Callback

Keys = dict[str, Any]
Arrays = dict[str, NDArray[Any]]

# An array of at most this many entries stands in config.conf, where a reader can see it.
_MOST_INLINE = 32


def hyphenated(keywords: Mapping[str, Any]) -> Keys:
    """Returns keyword arguments as keys: `node_column` is `node-column`, and None is no value."""
    return {key.replace("_", "-"): value for key, value in keywords.items() if value is not None}


def is_sparse(value: object) -> bool:
    return hasattr(value, "tocsr")


def sparse_arrays(name: str, matrix: Any) -> Arrays:
    """Returns a matrix by rows, in the arrays that SciPy's save_npz writes."""
    rows = matrix.tocsr().astype(float)
    rows.sum_duplicates()
    parts = {"data": rows.data, "indices": rows.indices, "indptr": rows.indptr}
    parts |= {"shape": np.array(rows.shape), "format": np.array(b"csr")}
    return {f"{name}/{part}": array for part, array in parts.items()}


class DataFile:
    """Arrays that get a file of their own, whose path then stands in the configuration."""

    def __init__(self, arrays: Arrays) -> None:
        self.arrays = arrays


class Configuration:
    """The keys as text for the command line, and what they refer to."""

    def __init__(self, keys: Keys, folder: Path) -> None:
        self.callbacks: list[Callback] = []
        self.created: list[Path] = []
        self._folder = folder
        self._arrays: Arrays = {}
        self._references: list[Keys] = []
        self._known: dict[int, tuple[object, Any]] = {}
        plain = {key: self._plain(value, key) for key, value in keys.items()}
        if self._arrays:
            file = self._store("arrays", self._arrays)
            for reference in self._references:
                reference["numpy"] = file
        self.arguments = [
            f"--set={key}={json.dumps(value, ensure_ascii=False)}" for key, value in plain.items()
        ]

    def _plain(self, value: Any, place: str) -> Any:
        if isinstance(value, np.generic):
            value = value.item()
        if value is None or isinstance(value, bool | int | str):
            return value
        if isinstance(value, float):
            return value if math.isfinite(value) else str(value)
        if isinstance(value, os.PathLike):
            return os.fspath(value)
        if isinstance(value, timedelta):
            return f"{value // timedelta(microseconds=1)}us"
        if isinstance(value, Callback):
            self.callbacks.append(value)
            return value.handle
        if isinstance(value, DataFile):
            return self._store("table", value.arrays)
        if isinstance(value, np.ndarray | pd.DataFrame | pd.Series | pd.Index) or is_sparse(value):
            if id(value) not in self._known:  # Nodes often share one array.
                self._known[id(value)] = value, self._array(value, place)
            return self._known[id(value)][1]
        if isinstance(value, Mapping):
            return {str(key): self._plain(item, f"{place}.{key}") for key, item in value.items()}
        if isinstance(value, Iterable) and not isinstance(value, bytes):
            return [self._plain(item, f"{place}[{k}]") for k, item in enumerate(value)]
        raise ValueError(f"{place}: a {type(value).__name__} cannot stand in a configuration")

    def _array(self, value: Any, place: str) -> Any:
        name = f"a{len(self._references)}"
        if is_sparse(value):
            self._arrays |= sparse_arrays(name, value)
        else:
            if np.ma.is_masked(value):
                raise ValueError(f"{place}: has masked entries; fill or remove them")
            array = np.asarray(value)
            if array.dtype.kind not in "fiubUVO":
                raise ValueError(f"{place}: holds {array.dtype}, and not real numbers or text")
            if array.size <= _MOST_INLINE or array.dtype.kind == "O":
                return self._plain(array.tolist(), place)
            self._arrays[name] = (
                array.astype(float, copy=False) if array.dtype.kind == "f" else array
            )
        self._references.append({"array": name})
        return self._references[-1]

    def _store(self, stem: str, arrays: Arrays) -> str:
        """Names the file by its content, so that it never replaces that of an earlier run."""
        digest = hashlib.sha256()
        for name, array in arrays.items():
            digest.update(repr((name, array.dtype, array.shape)).encode())
            digest.update(np.ascontiguousarray(array).data)
        file = self._folder / f"{stem}-{digest.hexdigest()[:12]}.npz"
        if not file.exists():
            self.created.append(file)
            with zipfile.ZipFile(file, "w") as archive:  # Unlike savez, this takes any name.
                for name, array in arrays.items():
                    with archive.open(f"{name}.npy", "w", force_zip64=True) as member:
                        np.lib.format.write_array(member, array, allow_pickle=False)
        return str(file)
