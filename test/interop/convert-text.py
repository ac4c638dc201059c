"""Reads each CSV or JSON file of a list of jobs with DuckDB or pyarrow, and writes it again as that tool does."""

import json
import sys

import duckdb
import pyarrow.csv
import pyarrow.ipc
import pyarrow.json

for job in json.load(sys.stdin):
    # The Arrow file has the same rows, written in a form that cannot be misread.
    expected = pyarrow.ipc.open_file(job["arrow"]).read_all()
    if job["tool"] == "pyarrow":
        if job["format"] == "csv":
            found = pyarrow.csv.read_csv(
                job["from"],
                parse_options=pyarrow.csv.ParseOptions(newlines_in_values=True),
                convert_options=pyarrow.csv.ConvertOptions(
                    column_types=expected.schema,
                    null_values=[""],
                    strings_can_be_null=True,
                    quoted_strings_can_be_null=False,
                ),
            )
            pyarrow.csv.write_csv(expected, job["to"])
        else:
            options = pyarrow.json.ParseOptions(explicit_schema=expected.schema)
            found = pyarrow.json.read_json(job["from"], parse_options=options)
        assert found.to_pylist() == expected.to_pylist(), job
    else:
        connection = duckdb.connect()
        connection.execute("SET TimeZone = 'UTC'")
        table = connection.from_arrow(expected)
        columns = {name: str(kind) for name, kind in zip(table.columns, table.types)}
        reader = (
            "read_csv($1, columns = $2, auto_detect = false, header = true, quote = '\"', escape = '\"', allow_quoted_nulls = false)"
            if job["format"] == "csv"
            else "read_json($1, columns = $2)"
        )
        connection.execute(f"CREATE TABLE found AS FROM {reader}", [job["from"], columns])
        different = connection.sql("(FROM found EXCEPT ALL FROM expected) UNION ALL (FROM expected EXCEPT ALL FROM found)")
        assert different.count("*").fetchall() == [(0,)], (job, str(different))
        connection.execute(f"COPY (FROM expected) TO $1 (FORMAT {job['format']})", [job["to"]])
