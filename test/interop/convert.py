"""Converts between Parquet and Arrow files with pyarrow or DuckDB. Takes a JSON list of jobs on standard input."""

import json
import sys

import duckdb
import pyarrow as pa
import pyarrow.parquet as pq

connection = duckdb.connect()
connection.execute("SET TimeZone = 'UTC'; SET threads = 1")


def load(path):
    if path.endswith(".parquet"):
        return pq.read_table(path, page_checksum_verification=True)
    return (pa.ipc.open_stream if path.endswith(".arrows") else pa.ipc.open_file)(path).read_all()


def encodings_of(table, by_type):
    sink = pa.BufferOutputStream()
    pq.write_table(table.slice(0, 0), sink)
    leaves = pq.ParquetFile(sink.getvalue()).schema
    return {leaf.path: by_type[leaf.physical_type] for leaf in leaves if leaf.physical_type in by_type}


def save(table, path, options):
    table.validate(full=True)
    if path.endswith(".parquet"):
        if "column_encoding" in options:
            options = {**options, "column_encoding": encodings_of(table, options["column_encoding"])}
        pq.write_table(table, path, **options)
        return
    create = pa.ipc.new_stream if path.endswith(".arrows") else pa.ipc.new_file
    with create(path, table.schema, options=pa.ipc.IpcWriteOptions(**options)) as writer:
        writer.write_table(table)


for job in json.load(sys.stdin):
    source, target = job["from"], job["to"]
    print(source, file=sys.stderr)
    if job["tool"] == "pyarrow":
        filters = job.get("filters")
        table = pq.read_table(source, filters=[tuple(f) for f in filters]) if filters else load(source)
        save(table, target, job.get("options", {}))
    elif target.endswith(".parquet"):
        connection.from_arrow(load(source)).create_view("given")
        connection.execute(f"COPY given TO ? (FORMAT parquet {job.get('options', '')})", [target])
    else:
        query = f"FROM read_parquet(?) WHERE {job.get('where', 'true')}"
        save(connection.execute(query, [source]).to_arrow_table(), target, {})
