"""Text through numpy's savetxt and loadtxt, records through scipy's FortranFile.

harness/measure.js describes the protocol. Neither library reads into an existing array, so a read allocates.
"""

import re
import sys
import time

import numpy as np

layout, op, kind, fmt, per_line, convert, count, path, values_path, result_path = sys.argv[1:11]
per_line, count = int(per_line), int(count)
dtype = np.dtype({"int32": "i4", "real32": "f4", "real64": "f8"}[kind])
order = ">" if convert == "big_endian" else "="
ROW = np.dtype([("id", "i4"), ("x", "f8"), ("y", "f8"), ("z", "f8")])
is_table = layout in ("lines", "rows", "records")

if layout.startswith("record"):
    from scipy.io import FortranFile


def load_values():
    if not is_table:
        return np.fromfile(values_path, dtype)
    table = np.empty(count, ROW)
    with open(values_path, "rb") as file:
        for name in ("x", "y", "z", "id"):
            table[name] = np.fromfile(file, ROW[name], count)
    return table


def save_result(data):
    with open(result_path, "wb") as file:
        for column in [data[name] for name in ("x", "y", "z", "id")] if is_table else [data]:
            column.tofile(file)
            file.write(bytes(column.itemsize * (count - column.size)))


def line_format():
    if layout == "lines":
        return "%8d" + "%12.4f" * 3 + " particle"
    if layout == "rows":
        return "%8d" + "%16.8E" * 3
    field = {"(3ES25.16E3)": "%25.16E", "(8F10.3)": "%10.3f", "(10I12)": "%12d"}.get(fmt, "%16.8E")
    return "".join(literal + field for literal in re.findall("'(.*?)'", fmt) or [""] * per_line)


def write(data):
    if not layout.startswith("record"):
        np.savetxt(path, data if is_table else data.reshape(-1, per_line), fmt=line_format())
        return
    with FortranFile(path, "w", order + "u4") as file:
        if is_table:
            for row in data:
                file.write_record(row)
        else:
            file.write_record(data.astype(dtype.newbyteorder(order), copy=False))


def read(n):
    if layout == "text":
        return np.loadtxt(path, dtype, max_rows=1 if fmt == "*" else n // per_line)
    if layout in ("lines", "rows"):
        return np.loadtxt(path, ROW, usecols=range(4), max_rows=n)
    with FortranFile(path, "r", order + "u4") as file:
        if is_table:
            return np.concatenate([file.read_record(ROW) for _ in range(n)])
        return file.read_record(dtype.newbyteorder(order)).astype(dtype, copy=False)


values = load_values()
for request in sys.stdin:
    result = None
    start = time.perf_counter_ns()
    result = write(values[: int(request)]) if op == "write" else read(int(request))
    print(time.perf_counter_ns() - start, flush=True)
if op == "read":
    save_result(result)
