"""Writes Delta tables with deltalake, and saves what deltalake itself reads of them as Arrow files."""

import datetime as dt
import json
import random
import sys
from decimal import Decimal

import pyarrow as pa
from deltalake import DeltaTable, QueryBuilder, write_deltalake

UTC = dt.timezone.utc
TIMES = [dt.datetime(1960, 1, 1, 1, 1, 1, 123456), dt.datetime(2024, 2, 29, 23, 59, 59, 999999), dt.datetime(2024, 3, 1)]
COLUMNS = {
    "flag": (pa.bool_(), [True, False]),
    "tiny": (pa.int8(), [-128, 0, 127]),
    "int": (pa.int32(), [-(2**31), 7, 2**31 - 1]),
    "long": (pa.int64(), [-(2**63), -1, 2**53 + 1, 2**53 + 2, 2**63 - 1]),
    "float": (pa.float32(), [-1.1, 0.0, 1.1, float("inf")]),
    "double": (pa.float64(), [float("-inf"), 0.1, 1e30, float("nan")]),
    "money": (pa.decimal128(9, 2), [Decimal("0.29"), Decimal("1.10"), Decimal("9999999.99")]),
    "wide": (pa.decimal128(38, 9), [Decimal("12345678901234567890.12345678" + last) for last in "189"]),
    "whole": (pa.decimal128(38, 0), [Decimal(-(10**25) - 1), Decimal(2**63 + 1), Decimal(10**38 - 1)]),
    "text": (pa.string(), ["a b/c=d%20+#?", "z" * 70 + "a", "z" * 70 + "b", "é", "～", "😀" * 17]),
    "day": (pa.date32(), [dt.date(1, 1, 1), dt.date(1969, 12, 31), dt.date(9999, 12, 31)]),
    "instant": (pa.timestamp("us", "UTC"), [time.replace(tzinfo=UTC) for time in TIMES]),
    "local": (pa.timestamp("us"), TIMES),
}
NESTED = {
    "bytes": (pa.binary(), [b"", b"\x00\xff"]),
    "list": (pa.list_(pa.struct([("n", pa.int64())])), [[], [{"n": 1}, None]]),
    "map": (pa.map_(pa.string(), pa.int32()), [[], [("k", 1), ("l", None)]]),
    "point": (pa.struct([("x", pa.int32()), ("y", pa.string())]), [{"x": 1, "y": None}, {"x": None, "y": "a"}]),
}
chance = random.Random(1)


def rows(start, count, columns):
    made = {name: pa.array(chance.choices([None, *pool], k=count), kind) for name, (kind, pool) in columns.items()}
    return pa.table({"id": pa.array(range(start, start + count), pa.int64()), **made})


def history(path, **options):
    for start in range(0, 24, 2):
        write_deltalake(path, rows(start, 2, COLUMNS | NESTED), mode="append", **options)
        if start == 10:
            DeltaTable(path).create_checkpoint()


def changes(path):
    columns = {name: COLUMNS[name] for name in ["flag", "text"]}
    write_deltalake(path, rows(0, 20, columns), partition_by=["flag"], configuration={"delta.enableChangeDataFeed": "true"})
    DeltaTable(path).delete("id % 3 = 0")
    DeltaTable(path).update({"text": "'changed'"}, predicate="id < 5")
    write_deltalake(path, rows(20, 5, columns | {"int": COLUMNS["int"]}), mode="append", schema_mode="merge")
    DeltaTable(path).optimize.compact()
    DeltaTable(path).create_checkpoint()
    DeltaTable(path).restore(1)
    write_deltalake(path, rows(30, 3, NESTED), mode="overwrite", schema_mode="overwrite", partition_by=[])
    DeltaTable(path).delete()


def cleaned(path):
    history(path, configuration={"delta.logRetentionDuration": "interval 0 seconds"})
    DeltaTable(path).optimize.compact()
    DeltaTable(path).vacuum(0, dry_run=False, enforce_retention_duration=False)
    DeltaTable(path).create_checkpoint()
    DeltaTable(path).cleanup_metadata()


def parsed_stats(path):
    properties = {"delta.checkpoint.writeStatsAsJson": "false", "delta.checkpoint.writeStatsAsStruct": "true"}
    history(path, configuration=properties)
    DeltaTable(path).create_checkpoint()


def partitioned(path):
    write_deltalake(path, rows(0, 12, COLUMNS), partition_by=list(COLUMNS))
    DeltaTable(path).create_checkpoint()


WRITERS = {
    "history": history,
    "changes": changes,
    "cleaned": cleaned,
    "parsedStats": parsed_stats,
    "partitioned": partitioned,
    "byName": lambda path: history(path, partition_by=["flag"], configuration={"delta.columnMapping.mode": "name"}),
    "byId": lambda path: history(path, partition_by=["flag"], configuration={"delta.columnMapping.mode": "id"}),
    "checkpoint": lambda path: DeltaTable(path).create_checkpoint(),
}

for job in json.load(sys.stdin):
    if "write" in job:
        WRITERS[job["write"]](job["table"])
    for version, output in job["reads"]:
        table = DeltaTable(job["table"], version=version)
        read = pa.table(QueryBuilder().register("t", table).execute("SELECT * FROM t ORDER BY id").read_all())
        with pa.ipc.new_file(output, read.schema) as file:
            file.write_table(read)
