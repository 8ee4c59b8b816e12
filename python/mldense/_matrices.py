"""Dense and sparse matrices."""
from __future__ import annotations

import sys
from array import array
from collections.abc import Callable, Hashable, Mapping, Sequence
from typing import Any

from . import _core
from ._parts import Edges, Nodes, as_doubles, as_weight, is_a, no_layers

# Up to this size, a square table of numbers may as well be a list of edges.
LARGEST_IN_DOUBT = 5
# Each takes memory, with or without an edge.
MOST_SPARE_ROWS = 10_000_000


def is_sparse(thing: object) -> bool:
    return "scipy.sparse" in sys.modules and bool(sys.modules["scipy.sparse"].issparse(thing))


def is_matrix(thing: Any) -> bool:
    if is_a(thing, "pandas", "DataFrame"):
        return len(thing) == len(thing.columns) > 1 and _labelled(thing) is not None
    return is_sparse(thing) or is_a(thing, "numpy", "ndarray") or (
        isinstance(thing, list) and all(isinstance(row, list) for row in thing))


def _labelled(square: Any) -> tuple[list[Hashable], list[int]] | None:
    """The nodes of a square table and each one's column, or None if it is no matrix."""
    rows, columns = square.index.tolist(), square.columns.tolist()
    numbers = list(range(len(rows)))
    is_plainly_one = all(kind.kind in "biuf" for kind in square.dtypes) and (
        len(rows) > LARGEST_IN_DOUBT or _is_symmetric(square.to_numpy(float, na_value=0)))
    if rows == numbers == columns:
        return (rows, numbers) if len(rows) > LARGEST_IN_DOUBT or is_plainly_one else None
    # A table that was read from a file has text for its columns, even where its rows are numbers.
    forms: list[Callable[[Hashable], Hashable]] = [lambda label: label, str]
    for same in forms:
        column_of = {same(label): c for c, label in enumerate(columns)}
        if column_of.keys() == set(map(same, rows)):
            return rows, [column_of[same(label)] for label in rows]
    has_one_side = numbers in (rows, columns) and not _core.names_both_ends(list(map(str, columns)))
    if has_one_side and (is_plainly_one or _is_hollow(square)):
        return columns if rows == numbers else rows, numbers
    return None


def _is_symmetric(matrices: Any) -> bool:
    import numpy as np

    return matrices.dtype.kind in "biuf" and bool(np.allclose(matrices, matrices.swapaxes(-1, -2), equal_nan=True))


def _is_hollow(square: Any) -> bool:
    return len(square) > 2 and all(kind.kind in "biuf" for kind in square.dtypes) and not (
        square.to_numpy(float, na_value=0).diagonal().any())


def layers_of_stack(stack: Any) -> list[Any]:
    """The matrices along the first axis of a 3-D array or, if only those are square or symmetric, the last."""
    first, middle, last = stack.shape
    is_on_last = first == middle and (middle != last or not is_sparse(stack) and not _is_symmetric(stack)
                                      and _is_symmetric(stack.transpose(2, 0, 1)))
    if not is_sparse(stack):
        return list(stack.transpose(2, 0, 1) if is_on_last else stack)
    layer, *ends = stack.coords[2:] + stack.coords[:2] if is_on_last else stack.coords
    return [type(stack)((stack.data[layer == i], tuple(end[layer == i] for end in ends)),
                        shape=stack.shape[:2] if is_on_last else stack.shape[1:])
            for i in range(last if is_on_last else first)]


def read_matrix(matrix: Any, layer: str, nodes: Nodes, builder: _core.NetworkBuilder,
                options: Mapping[str, object]) -> Edges:
    builder.describe_matrix()
    shape = (len(matrix), *{len(row) for row in matrix}) if isinstance(matrix, list) else tuple(matrix.shape)
    if len(shape) != 2 or shape[0] != shape[1]:
        raise ValueError(f"layer {layer!r} must be a square matrix, but its shape is {shape}; "
                         "give a list of edges as a pandas table")
    if is_sparse(matrix) and shape[0] > MOST_SPARE_ROWS + 100 * matrix.nnz:
        raise ValueError(f"layer {layer!r} has {shape[0]:,} rows for {matrix.nnz:,} entries, and each row would be a "
                         "node; give its edges as a pandas table")
    names: Sequence[Hashable] = range(shape[0])
    if is_a(matrix, "pandas", "DataFrame"):
        names, columns = _labelled(matrix) or ([], [])
        if len(set(names)) < shape[0]:
            raise ValueError(f"two rows of layer {layer!r} have the same name")
        matrix = matrix.iloc[:, columns].to_numpy()
    elif nodes.count not in (0, shape[0]):
        raise ValueError(f"layer {layer!r} has {shape[0]} rows, but the layers before it have {nodes.count} nodes")
    positions: Sequence[Any] = nodes.place(names) or names
    u, v, weights = _listed_entries(matrix) if isinstance(matrix, list) else _array_entries(matrix, options)
    if not isinstance(positions, range) and positions != list(range(shape[0])):
        u, v = (array("q", [positions[i] for i in ends.tolist()]) for ends in (u, v))
    return Edges(u, v, weights, no_layers(), [layer])


def _listed_entries(matrix: list[list[Any]]) -> tuple[Any, Any, Any]:
    cells = [(r, c) for r, row in enumerate(matrix) for c, entry in enumerate(row) if entry != 0]
    return (array("q", [r for r, _ in cells]), array("q", [c for _, c in cells]),
            array("d", [as_weight(matrix[r][c]) for r, c in cells]))


def _array_entries(matrix: Any, options: Mapping[str, object]) -> tuple[Any, Any, Any]:
    import numpy as np

    if is_sparse(matrix):
        # SciPy adds up an entry that is listed twice; its own methods would do so in the caller's matrix.
        compressed = matrix.tocsr()
        if not compressed.has_canonical_format:
            compressed = compressed.copy()
            compressed.sum_duplicates()
        rows = np.repeat(np.arange(matrix.shape[0]), np.diff(compressed.indptr))
        columns, weights = compressed.indices, compressed.data
    else:
        dense = np.asarray(matrix.filled(0) if is_a(matrix, "numpy.ma", "MaskedArray") else matrix)
        rows, columns = np.nonzero(dense)
        weights = dense[rows, columns]
    if weights.dtype.kind not in "biuf":
        weights = np.array([as_weight(weight) for weight in weights.tolist()], float)
    return np.ascontiguousarray(rows, np.int64), np.ascontiguousarray(columns, np.int64), as_doubles(weights, options)
