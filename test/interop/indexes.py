"""Writes the same rows into a folder with pyarrow, with a page index and Bloom filters, and with DuckDB."""

import sys

import duckdb
import pyarrow.parquet as pq

folder = sys.argv[1]
connection = duckdb.connect()
# Each column but the first two has only even numbers, in no order.
connection.execute(
    """SET TimeZone = 'UTC'; CREATE TABLE given AS SELECT id::INT id, md5(id::TEXT) noise, (n - 100)::TINYINT tiny,
    n::UINTEGER + 4000000000::UINTEGER AS unsigned, n - 9007199254741000 big, n::FLOAT single, n::DOUBLE AS real,
    (n - 100)::DECIMAL(9, 2) price, (n - 100)::DECIMAL(30, 2) wide, DATE '2024-01-01' + n::INT AS day,
    (TIMESTAMP '2024-01-01' + to_seconds(n))::TIMESTAMP_MS AS moment, repeat('é', 20) || n AS text
    FROM (SELECT range id, 2 * (range * 37 % 101) n FROM range(100000))"""
)
connection.execute("COPY given TO ? (ROW_GROUP_SIZE 51200)", [f"{folder}/duckdb.parquet"])
table = connection.sql("FROM given").to_arrow_table()
filters = {name: {"ndv": 101, "fpp": 0.001} for name in table.column_names[2:]}
for version in ["1.0", "2.0"]:
    pq.write_table(
        table,
        f"{folder}/pyarrow-{version}.parquet",
        data_page_version=version,
        use_dictionary=table.column_names[2:],
        row_group_size=50_000,
        max_rows_per_page=2000,
        write_page_index=True,
        bloom_filter_options=filters,
    )
