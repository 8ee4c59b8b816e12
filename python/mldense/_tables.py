"""pandas tables with an edge in each row."""
from __future__ import annotations

from collections.abc import Mapping, Sized
from typing import Any

from . import _core
from ._parts import Edges, Nodes, as_doubles, as_weight, distinct_names, no_layers, no_weights, spread

TIME_OPTIONS = ("window", "from", "from_", "until")


def read_table(table: Any, layer: str, nodes: Nodes, builder: _core.NetworkBuilder,
               options: Mapping[str, object]) -> Edges:
    import numpy as np

    table = _with_index(table, options)
    if table.empty and len(table.columns) < 2:
        raise ValueError(f"the table for layer {layer!r} is empty")
    has_header = all(isinstance(name, str) for name in table.columns)
    listed, layer_columns = builder.describe_table(_sample(table).to_csv(index=False, header=has_header), has_header,
                                                   lambda: str(table.to_csv(index=False, header=has_header)))
    roles = listed.split(",") + ["weights"] * (len(layer_columns) - 1)
    if any(role != "_" for role in roles[len(table.columns):]):
        raise ValueError(f"the table has {len(table.columns)} columns, but they are said to be {listed}")

    def columns(*wanted: str) -> list[Any]:
        return [table.iloc[:, c] for name in wanted for c, role in enumerate(roles) if role == name]

    u, v = _ends(columns("u", "v"), nodes)
    edges = Edges(u, v, _weights(columns("weight")[0], options) if "weight" in roles else no_weights(), no_layers(),
                  [layer])
    if any(options.get(name) is not None for name in TIME_OPTIONS):
        (times, *ends), names = _moments(columns("time", "start", "end"))
        edges = edges._replace(times=times, ends=ends[0] if ends else no_layers(), time_names=names)
    if layer_columns:
        return _for_each_column(edges, [_weights(column, options) for column in columns("weights")], layer_columns)
    if naming := columns("layer") or (columns("time") if options.get("window") is None else []):
        layers, keys = _numbered(naming, "the layer's name")
        within = layers[0] if len(layers) == 1 else np.where(layers[0] == layers[1], layers[0], -1)
        edges = edges._replace(layers=within, layer_names=distinct_names(keys))
    return edges


def _for_each_column(edges: Edges, weights: list[Any], names: list[str]) -> Edges:
    """A gap is no edge."""
    import numpy as np

    by_layer = np.stack(weights)
    layers, rows = (np.ascontiguousarray(places) for places in np.nonzero(np.nan_to_num(by_layer)))
    times, ends = (codes[rows] if len(codes) else codes for codes in (edges.times, edges.ends))
    return Edges(edges.u[rows], edges.v[rows], by_layer[layers, rows], layers, names, times, ends, edges.time_names)


def _with_index(table: Any, options: Mapping[str, object]) -> Any:
    """With those levels of its index as columns that say more than which row is which."""
    import pandas as pd

    if isinstance(table, pd.Series):
        table = table.to_frame("weight" if table.name is None or table.name == 0 else table.name)
    index = table.index
    if isinstance(index, pd.RangeIndex):
        return table
    roles = options.get("columns")
    if roles is not None:
        count = len(roles.split(",") if isinstance(roles, str) else roles) if isinstance(roles, Sized) else 0
        holds_the_ends = _core.names_both_ends([str(name) for name in index.names if name not in table.columns])
        return table.reset_index(allow_duplicates=True) if count > len(table.columns) or holds_the_ends else table
    if not all(isinstance(name, str) for name in table.columns):
        return table
    levels = {}
    for level, name in enumerate(_names_of_levels(table, options)):
        if name is not None and name not in table.columns and (
                _core.names_a_role(name) or not index.get_level_values(level).is_unique):
            levels[name] = index.get_level_values(level)
    return pd.concat([pd.DataFrame(levels), table.reset_index(drop=True)], axis=1) if levels else table


def _names_of_levels(table: Any, options: Mapping[str, object]) -> list[str | None]:
    """Unnamed levels get the names of what pandas's own functions put there."""
    names = [None if name is None else str(name) for name in table.index.names]
    has_ends = _core.names_both_ends(list(table.columns))
    if len(names) > 1 and names[-2:] == [None, None] and len(table.columns) == 1:  # from stack()
        names[-2:] = ["source", "target"]
        has_ends = True
    if names[0] is None and has_ends:
        if table.index.get_level_values(0).dtype.kind == "M":
            names[0] = "time" if any(options.get(name) is not None for name in TIME_OPTIONS) else None
        elif len(names) > 1 and not any(map(_core.names_a_layer, table.columns)):  # from concat()
            names[0] = "layer"
    return names


def _sample(table: Any) -> Any:
    """Rows from all over, and for a column that is the same in all those, a row where it is not."""
    rows = list(spread(len(table)))
    for c in range(len(table.columns)):
        column = table.iloc[:, c]
        if len(rows) < len(table) and len(set(map(str, column.iloc[rows]))) == 1:
            rows.append(int(column.astype(str).ne(str(column.iloc[0])).argmax()) if column.dtype == object
                        else int(column.ne(column.iloc[0]).fillna(True).argmax()))
    return table.iloc[sorted(set(rows))]


def _ends(columns: list[Any], nodes: Nodes) -> list[Any]:
    import numpy as np

    if all(isinstance(column.dtype, np.dtype) and column.dtype.kind in "iu" and len(column) for column in columns):
        least, greatest = min(int(column.min()) for column in columns), max(int(column.max()) for column in columns)
        if nodes.keep_numbers(least, greatest, len(columns[0])):
            return [np.ascontiguousarray(column, np.int64) for column in columns]
    codes, own_nodes = _numbered(columns, "a vertex's name")
    positions = np.array(nodes.place(own_nodes) or own_nodes, np.int64)
    return [positions[ends] for ends in codes]


def _moments(columns: list[Any]) -> tuple[list[Any], list[str]]:
    if all(column.dtype.kind == "M" and not column.hasnans for column in columns):
        return [column.to_numpy("datetime64[s]").view("int64") for column in columns], []
    codes, values = _numbered(columns, "the time")
    return codes, list(map(str, values))


def _numbered(columns: list[Any], what: str) -> tuple[list[Any], list[Any]]:
    """Each column as positions in one list of their distinct values."""
    import numpy as np
    import pandas as pd

    alike = len({str(column.dtype) for column in columns}) == 1
    joined = pd.concat([column if alike else column.astype(object) for column in columns], ignore_index=True)
    try:
        codes, values = pd.factorize(joined)
    except TypeError as error:
        raise ValueError(f"{what} must be hashable: {error}") from None
    by_column = codes.astype(np.int64, copy=False).reshape(len(columns), -1)
    if (codes < 0).any():
        raise ValueError(f"{what} is empty in the row {columns[0].index[(by_column < 0).any(axis=0).argmax()]!r}")
    return list(by_column), values.tolist()


def _weights(column: Any, options: Mapping[str, object]) -> Any:
    import numpy as np

    if column.dtype.kind in "biuf":
        kind = getattr(column.dtype, "numpy_dtype", column.dtype) if column.dtype.kind == "f" else float
        return as_doubles(column.to_numpy(kind, na_value=np.nan) if column.hasnans else np.asarray(column, kind),
                          options)
    return np.array([np.nan if is_gap else as_weight(weight) for weight, is_gap in zip(column, column.isna())], float)
