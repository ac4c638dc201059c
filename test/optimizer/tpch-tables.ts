import type { Table } from "./catalog.js";

const MONEY = "DECIMAL(15,2)";
const DATES: [number, number] = [8035, 10591];

/** TPC-H at scale factor 1, with the statistics that are cheap to have: ranges, and the sizes of small dictionaries. */
export const TPCH_TABLES: Readonly<Record<string, Table>> = {
  region: { ddl: "r_regionkey BIGINT, r_name STRING, r_comment STRING", rows: 5, distinct: { r_name: 5 } },
  nation: {
    ddl: "n_nationkey BIGINT, n_name STRING, n_regionkey BIGINT, n_comment STRING",
    rows: 25,
    distinct: { n_name: 25 },
  },
  supplier: {
    ddl: `s_suppkey BIGINT, s_name STRING, s_address STRING, s_nationkey BIGINT, s_phone STRING, s_acctbal ${MONEY},
      s_comment STRING`,
    rows: 10_000,
    range: { s_nationkey: [0, 24] },
  },
  customer: {
    ddl: `c_custkey BIGINT, c_name STRING, c_address STRING, c_nationkey BIGINT, c_phone STRING, c_acctbal ${MONEY},
      c_mktsegment STRING, c_comment STRING`,
    rows: 150_000,
    distinct: { c_mktsegment: 5 },
    range: { c_nationkey: [0, 24] },
  },
  part: {
    ddl: `p_partkey BIGINT, p_name STRING, p_mfgr STRING, p_brand STRING, p_type STRING, p_size INT, p_container STRING,
      p_retailprice ${MONEY}, p_comment STRING`,
    rows: 200_000,
    distinct: { p_brand: 25, p_type: 150, p_container: 40 },
    range: { p_size: [1, 50] },
  },
  partsupp: {
    ddl: `ps_partkey BIGINT, ps_suppkey BIGINT, ps_availqty INT, ps_supplycost ${MONEY}, ps_comment STRING`,
    rows: 800_000,
    range: { ps_partkey: [1, 200_000], ps_suppkey: [1, 10_000] },
  },
  orders: {
    ddl: `o_orderkey BIGINT, o_custkey BIGINT, o_orderstatus STRING, o_totalprice ${MONEY}, o_orderdate DATE,
      o_orderpriority STRING, o_clerk STRING, o_shippriority INT, o_comment STRING`,
    rows: 1_500_000,
    distinct: { o_orderstatus: 3, o_orderpriority: 5 },
    range: { o_orderkey: [1, 6_000_000], o_custkey: [1, 150_000], o_orderdate: DATES },
  },
  lineitem: {
    ddl: `l_orderkey BIGINT, l_partkey BIGINT, l_suppkey BIGINT, l_linenumber INT, l_quantity ${MONEY},
      l_extendedprice ${MONEY}, l_discount ${MONEY}, l_tax ${MONEY}, l_returnflag STRING, l_linestatus STRING,
      l_shipdate DATE, l_commitdate DATE, l_receiptdate DATE, l_shipinstruct STRING, l_shipmode STRING, l_comment STRING`,
    rows: 6_001_215,
    distinct: { l_returnflag: 3, l_linestatus: 2, l_shipinstruct: 4, l_shipmode: 7 },
    range: {
      l_orderkey: [1, 6_000_000],
      l_partkey: [1, 200_000],
      l_suppkey: [1, 10_000],
      l_quantity: [100, 5000],
      l_shipdate: DATES,
      l_receiptdate: DATES,
    },
  },
};
