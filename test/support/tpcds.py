"""Prints TPC-DS's queries and tables as JSON or, given a scale factor and a folder, writes its data as Parquet."""

import json
import sys
from pathlib import Path

import duckdb
import duckdb_extension_tpcds

connection = duckdb.connect(config={"autoinstall_known_extensions": False})
connection.load_extension(str(next(Path(duckdb_extension_tpcds.__path__[0]).rglob("*.duckdb_extension"))))
connection.execute("SET enable_progress_bar = false")
connection.execute(f"CALL dsdgen(sf = {float(sys.argv[1]) if len(sys.argv) > 1 else 0})")
tables = dict(
    connection.execute(
        """SELECT table_name, string_agg(column_name || ' ' || replace(data_type, 'VARCHAR', 'STRING'), ', '
           ORDER BY ordinal_position) FROM information_schema.columns GROUP BY 1 ORDER BY 1"""
    ).fetchall()
)

if len(sys.argv) > 1:
    folder = Path(sys.argv[2])
    folder.mkdir(parents=True, exist_ok=True)
    for table in tables:
        connection.table(table).write_parquet(str(folder / f"{table}.parquet"))
else:
    queries = [query for _, query in connection.execute("FROM tpcds_queries() ORDER BY 1").fetchall()]
    json.dump({"queries": queries, "tables": tables}, sys.stdout)
