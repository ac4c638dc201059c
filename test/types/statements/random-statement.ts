import { tokenize } from "../../../src/sql/tokenizer.js";
import type { Random } from "../../support/random-data.js";
import { ATOMS, ExpressionWriter, type Value } from "./random-expression.js";
import { KINDS, type Kind } from "./shop.js";

interface Column {
  readonly name: string;
  readonly kind: Kind;
}

interface Query {
  readonly text: string;
  readonly columns: readonly Column[];
}

/** A column of a FROM clause. A key that USING has hidden is reached only through its table. */
interface Source extends Column {
  readonly table?: string;
  readonly hidden?: boolean;
}

interface From {
  readonly text: string;
  readonly columns: readonly Source[];
}

interface Place {
  readonly depth: number;
  readonly tables: Readonly<Record<string, readonly Column[]>>;
  /** The kinds of the columns, if the query is to meet another. */
  readonly kinds?: readonly Kind[];
}

export const MISTAKES = [
  ...["unknown view", "unknown column", "ambiguous name", "ungrouped column", "wrong operand", "syntax"],
  ...[
    "missing parameter",
    "mistyped parameter",
    "condition",
    "misplaced aggregate",
    "position",
    "column count",
  ],
  ...["join key", "column types"],
];

const JOINS = ["", "INNER", "LEFT", "LEFT OUTER", "RIGHT", "FULL", "FULL OUTER", "LEFT SEMI", "ANTI"];
const SETS = ["ROLLUP (#)", "CUBE (#)", "GROUPING SETS ((#), ())", "# WITH ROLLUP"];
const OPERATORS = ["UNION", "UNION ALL", "INTERSECT", "EXCEPT"];

export const CONSTRUCTS = [
  ...JOINS.map((join) => `${join} JOIN`),
  ...SETS,
  ...OPERATORS,
  ...[
    "comma",
    "USING",
    "NATURAL",
    "LATERAL",
    "LATERAL VIEW",
    "derived table",
    "column names",
    "WITH",
    "VALUES",
  ],
  ...["*", "t.*", "* EXCEPT", "DISTINCT", "lateral alias", "unnamed", "other case", "parameter", "comments"],
  ...["GROUP BY", "positions", "GROUP BY ALL", "computed key", "one group", "HAVING", "ORDER BY", "LIMIT"],
  ...["window", "frame", "WINDOW", "QUALIFY", "scalar subquery", "correlated", "IN subquery", "EXISTS"],
];

const isAtom = ({ kind }: { kind: Kind }) => ATOMS.includes(kind);

class StatementWriter extends ExpressionWriter {
  private names = 0;

  private fresh(prefix: string): string {
    return `${prefix}${++this.names}`;
  }

  private choice(constructs: readonly string[], suffix: string = ""): string {
    const chosen = this.random.pick(constructs);
    this.constructs.add(chosen + suffix);
    return chosen;
  }

  /** Each column as it may be written, with the fields of structs. */
  private valuesOf(columns: readonly Source[], isQualified: boolean = false): Value[] {
    return columns.flatMap(({ name, kind, table, hidden }): Value[] => {
      const isUnique =
        !hidden && columns.filter((other) => other.name === name && !other.hidden).length === 1;
      if (!table && (isQualified || !isUnique)) return [];
      const spelled = this.takes("other case", 0.02) ? name.toUpperCase() : name;
      const text =
        !table || (isUnique && !isQualified && this.random.chance(0.5)) ? spelled : `${table}.${spelled}`;
      if (kind === "array") return [];
      return kind === "struct"
        ? [
            { text: `${text}.city`, kind: "string" },
            { text: `${text}.zip`, kind: "number" },
          ]
        : [{ text, kind }];
    });
  }

  private values(kinds: readonly Kind[]): Query {
    const row = (extra: boolean) => {
      const cells = kinds.map((kind) => (this.random.chance(0.15) ? "NULL" : this.constant(kind)));
      return `(${[...cells, ...(extra && this.errs("column count") ? ["1"] : [])].join(", ")})`;
    };
    const first = `(${kinds.map((kind) => this.constant(kind)).join(", ")})`;
    const columns = kinds.map((kind, index) => ({ name: `col${index + 1}`, kind }));
    return { text: `VALUES ${first}, ${row(true)}`, columns };
  }

  private kinds(): Kind[] {
    return this.random.list(this.random.int(1, 3), () => this.random.pick(ATOMS));
  }

  private table(place: Place): From {
    const table = this.fresh("t");
    if (place.depth > 0 && this.takes("derived table", 0.2)) {
      const isRenamed = this.takes("column names", 0.3);
      const query = this.query({
        ...place,
        depth: place.depth - 1,
        kinds: isRenamed ? this.kinds() : undefined,
      });
      const columns = query.columns.map(({ name, kind }) => ({
        name: isRenamed ? this.fresh("r") : name,
        kind,
        table,
      }));
      const names = isRenamed
        ? ` (${columns.map(({ name }) => name)}${this.errs("column count") ? ", more" : ""})`
        : "";
      return { text: `(${query.text}) AS ${table}${names}`, columns };
    }
    const all = Object.keys(place.tables);
    const name = this.random.pick(this.random.chance(0.5) ? all : all.slice(-3));
    const columns = place.tables[name].map((column) => ({ ...column, table }));
    return { text: `${name}${this.errs("unknown view") ? "x" : ""} ${table}`, columns };
  }

  private joinOnNames(left: From, right: From, type: string, keys: readonly Source[], text: string): From {
    const isKey = ({ name }: Source) => keys.some((key) => key.name === name);
    const hide = (columns: readonly Source[]) =>
      columns.map((each) => (isKey(each) ? { ...each, hidden: true } : each));
    if (/SEMI|ANTI/.test(type)) return { text, columns: left.columns };
    return {
      text,
      columns: [
        ...keys.map(({ name, kind }) => ({ name, kind })),
        ...hide(left.columns),
        ...hide(right.columns),
      ],
    };
  }

  private join(left: From, place: Place): From {
    const [list] = left.columns.filter(({ kind, table }) => kind === "array" && table);
    if (list && this.takes("LATERAL VIEW", 0.15)) {
      const column: Source = { name: this.fresh("e"), kind: "string", table: this.fresh("t") };
      const view = `${this.random.pick(["", "OUTER "])}explode(${list.table}.${list.name}) ${column.table} AS ${column.name}`;
      // A comma after this would go on with its list of names.
      return {
        text: `${left.text} LATERAL VIEW ${view} CROSS JOIN range(1) ${this.fresh("t")} (${this.fresh("one")})`,
        columns: [...left.columns, column, { name: `one${this.names}`, kind: "number" }],
      };
    }
    if (this.takes("LATERAL", 0.06)) {
      const column: Source = { name: this.fresh("l"), kind: this.random.pick(ATOMS), table: this.fresh("t") };
      const value = this.expression(column.kind, this.valuesOf(left.columns));
      return {
        text: `${left.text}, LATERAL (SELECT ${value} AS ${column.name}) ${column.table}`,
        columns: [...left.columns, column],
      };
    }
    const right = this.table(place);
    const both = [...left.columns, ...right.columns];
    if (this.takes("comma", 0.12)) return { text: `${left.text}, ${right.text}`, columns: both };
    const type = this.choice(JOINS, " JOIN");
    const visible = left.columns.filter(({ hidden }) => !hidden);
    const shared = visible.filter(({ name }) => right.columns.some((other) => other.name === name));
    const keys = shared.filter(
      (key) =>
        isAtom(key) &&
        shared.filter(({ name }) => name === key.name).length === 1 &&
        right.columns.some(({ name, kind }) => name === key.name && kind === key.kind),
    );
    if (
      keys.length > 0 &&
      keys.length === shared.length &&
      !/SEMI|ANTI/.test(type) &&
      this.takes("NATURAL", 0.2)
    )
      return this.joinOnNames(left, right, type, keys, `${left.text} NATURAL ${type} JOIN ${right.text}`);
    const joined = `${left.text} ${type} JOIN ${right.text}`;
    if (this.errs("join key")) return { text: `${joined} USING (nothing)`, columns: both };
    if (keys.length > 0 && this.takes("USING", 0.6))
      return this.joinOnNames(left, right, type, keys.slice(0, 1), `${joined} USING (${keys[0].name})`);
    const on = this.condition(this.valuesOf(both));
    return { text: `${joined} ON ${on}`, columns: /SEMI|ANTI/.test(type) ? left.columns : both };
  }

  private condition(values: readonly Value[]): string {
    if (this.errs("misplaced aggregate")) return "count(*) > 1";
    return this.expression(this.errs("condition") ? "date" : "boolean", values);
  }

  /** A subquery over one view. It reads the query around it by an equality, as every engine can. */
  private subquery(item: (values: Value[]) => string, outer: readonly Source[], place: Place): string {
    const { text, columns } = this.table({ ...place, depth: 0 });
    const [own, others] = [this.valuesOf(columns), this.valuesOf(outer, true)].map((all) =>
      all.filter(({ kind }) => kind === "number"),
    );
    const isCorrelated = own.length > 0 && others.length > 0 && this.takes("correlated", 0.6);
    const where = isCorrelated ? ` WHERE ${this.leaf("number", own)} = ${this.leaf("number", others)}` : "";
    return `(SELECT ${item(this.valuesOf(columns))} FROM ${text}${where})`;
  }

  private scalar(kind: Kind, outer: readonly Source[], place: Place): string {
    const extra = this.errs("column count") ? ", count(*)" : "";
    return this.subquery((values) => this.aggregate(kind, values) + extra, outer, place);
  }

  private where(columns: readonly Source[], values: readonly Value[], place: Place): string {
    const kind = this.random.pick(ATOMS);
    if (this.takes("EXISTS", 0.08))
      return ` WHERE ${this.random.pick(["", "NOT "])}EXISTS ${this.subquery(() => "*", columns, place)}`;
    if (this.takes("IN subquery", 0.08))
      return ` WHERE ${this.leaf(kind, values)} IN ${this.subquery((own) => this.leaf(kind, own), columns, place)}`;
    const repeated = columns.find(
      ({ name, hidden }, index) =>
        !hidden && columns.some((other, at) => at > index && other.name === name && !other.hidden),
    );
    if (repeated && this.errs("ambiguous name", 1)) return ` WHERE ${repeated.name} IS NULL`;
    return this.random.chance(0.35) ? ` WHERE ${this.condition(values)}` : "";
  }

  private star(columns: readonly Source[]): Query | undefined {
    const visible = columns.filter(({ hidden }) => !hidden);
    const { table } = this.random.pick(columns);
    const isAll = new Set(visible.map(({ name }) => name)).size === visible.length && this.takes("*", 0.6);
    if (!isAll && !(table && this.takes("t.*", 1))) return undefined;
    const [text, listed] = isAll
      ? ["*", visible]
      : [`${table}.*`, columns.filter((each) => each.table === table)];
    if (listed.length < 2 || !this.takes("* EXCEPT", 0.4)) return { text, columns: listed };
    const { name } = this.random.pick(listed);
    return { text: `${text} EXCEPT (${name})`, columns: listed.filter((each) => each.name !== name) };
  }

  private aliased(text: string, kind: Kind): Query {
    const name = this.fresh("c");
    return {
      text: text + this.random.pick([` AS ${name}`, ` ${name}`, ` AS \`${name}\``]),
      columns: [{ name, kind }],
    };
  }

  private plainList(columns: readonly Source[], values: readonly Value[], place: Place): [Query[], string] {
    const items: Query[] = [];
    const star = !place.kinds && this.random.chance(0.35) && this.star(columns);
    if (star) items.push(star);
    let window: string | undefined;
    for (const kind of place.kinds ?? this.kinds()) {
      const earlier = items
        .slice(star ? 1 : 0)
        .map(({ columns: [{ name, kind }] }) => ({ text: name, kind }));
      if (this.takes("window", 0.12)) {
        if (this.takes("WINDOW", 0.3)) window ??= this.fresh("w");
        items.push(this.aliased(this.windowed(kind, values, window), kind));
      } else if (this.takes("scalar subquery", 0.08))
        items.push(this.aliased(this.scalar(kind, columns, place), kind));
      else if (earlier.length > 0 && this.takes("lateral alias", 0.15))
        items.push(this.aliased(this.expression(kind, earlier), kind));
      else items.push(this.aliased(this.expression(kind, values), kind));
    }
    const definition = window ? ` WINDOW ${window} AS ${this.specification(values)}` : "";
    return [
      items,
      definition +
        (this.takes("QUALIFY", 0.06) ? ` QUALIFY ${this.windowed("number", values, window)} > 0` : ""),
    ];
  }

  private groupedList(values: readonly Value[], place: Place): [Query[], string] {
    const kinds = place.kinds ?? [...this.kinds(), "number"];
    const keys: Value[] = [];
    const items = kinds.map((kind, index) => {
      const fitting = values.filter((value) => value.kind === kind && !keys.includes(value));
      if (index > keys.length || fitting.length === 0 || this.random.chance(index === 0 ? 0.15 : 0.6)) {
        const call = this.aggregate(kind, values);
        return this.aliased(this.takes("window", 0.1) ? `max(${call}) OVER ()` : call, kind);
      }
      const column = this.random.pick(fitting);
      const isComputed = this.takes("computed key", 0.25);
      keys.push(isComputed ? { text: `coalesce(${column.text}, ${this.constant(kind)})`, kind } : column);
      return this.aliased(keys.at(-1)!.text, kind);
    });
    const nameOf = (text: string) =>
      text
        .toLowerCase()
        .replace(/^t\d+\./, "")
        .split(".")[0];
    const other = values.find(
      ({ text }) => !keys.some((key) => key.text.toLowerCase().includes(nameOf(text))),
    );
    const isWrong = other !== undefined && !place.kinds && this.errs("ungrouped column", 1);
    if (isWrong) items.push(this.aliased(other.text, other.kind));
    const having = this.takes("HAVING", 0.3) ? ` HAVING ${this.aggregate("number", values)} > 0` : "";
    if (keys.length === 0) return [items, this.takes("one group", 1) ? having : ""];
    if (!isWrong && !items.some(({ text }) => text.includes("OVER")) && this.takes("GROUP BY ALL", 0.15))
      return [items, ` GROUP BY ALL${having}`];
    const byPosition = this.takes("positions", 0.3);
    const written = keys.map(({ text }, index) =>
      byPosition ? index + 1 : this.random.chance(0.2) ? items[index].columns[0].name : text,
    );
    if (this.errs("position")) written.push(9);
    const form = this.takes("GROUP BY", 0.55) ? "#" : this.choice(SETS);
    return [items, ` GROUP BY ${form.replace("#", () => written.join(", "))}${having}`];
  }

  private select(place: Place): Query {
    const inner = { ...place, kinds: undefined };
    let from = this.table(inner);
    for (let joins = 0; joins < 2 && this.random.chance(0.4); joins++) from = this.join(from, inner);
    const values = this.valuesOf(from.columns);
    const where = this.where(from.columns, values, inner);
    const [items, clauses] = this.random.chance(0.4)
      ? this.groupedList(values, place)
      : this.plainList(from.columns, values, place);
    const list = `${this.takes("DISTINCT", 0.1) ? "DISTINCT " : ""}${items.map(({ text }) => text).join(", ")}`;
    const columns = items.flatMap((item) => item.columns.map(({ name, kind }) => ({ name, kind })));
    return { text: `SELECT ${list} FROM ${from.text}${where}${clauses}`, columns };
  }

  private body(place: Place): Query {
    const operand = (kinds: readonly Kind[]) =>
      this.takes("VALUES", 0.2)
        ? this.values(kinds)
        : this.select({ ...place, depth: Math.max(place.depth - 1, 0), kinds });
    if (this.takes("VALUES", 0.06)) return this.values(place.kinds ?? this.kinds());
    if (!this.random.chance(0.18)) return this.select(place);
    const kinds = place.kinds ?? this.kinds();
    const { columns, text } = operand(kinds);
    const others = this.random.list(this.random.int(1, 2), () => {
      const wrong =
        this.errs("column types", 1) && kinds.map((kind): Kind => (kind === "date" ? "boolean" : "date"));
      const other = operand(wrong || (this.errs("column count") ? [...kinds, "number"] : kinds)).text;
      return ` ${this.choice(OPERATORS)} ${this.random.chance(0.3) ? `(${other})` : other}`;
    });
    return { text: text + others.join(""), columns };
  }

  query(outer: Place): Query {
    let [place, start] = [outer, ""];
    while (place.depth > 0 && this.takes("WITH", start ? 0.2 : 0.18)) {
      const [name, query] = [
        this.fresh("cte"),
        this.query({ ...place, depth: place.depth - 1, kinds: undefined }),
      ];
      start += `${start ? "," : "WITH"} ${name} AS (${query.text}) `;
      place = { ...place, tables: { ...place.tables, [name]: query.columns } };
    }
    const { text, columns } = this.body(place);
    const key = this.random.pick([1, ...columns.filter(isAtom).map(({ name }) => name)]);
    const order = this.takes("ORDER BY", 0.25)
      ? ` ORDER BY ${key}${this.random.pick(["", " DESC", " NULLS FIRST"])}`
      : "";
    return { text: start + text + order + (this.takes("LIMIT", 0.1) ? " LIMIT 5" : ""), columns };
  }

  /** The text in any case and spacing, and with a token left out or doubled if that is to be the mistake. */
  respelled(text: string): string {
    const tokens = tokenize(text).slice(0, -1);
    const damaged = this.errs("syntax", 1) ? this.random.pick(tokens) : undefined;
    const gaps = this.takes("comments", 0.3)
      ? [" ", " ", "\n", "\n    ", "\t", " -- it's (a\n", " /* FROM /* b */ */ "]
      : [" "];
    const isLower = this.random.chance(0.3);
    const written = tokens.map((token, index) => {
      const own = text.slice(token.start, token.end);
      const word = isLower && token.kind === "word" && own === token.key ? own.toLowerCase() : own;
      const gap = token.start > (tokens[index - 1]?.end ?? 0) ? this.random.pick(gaps) : "";
      return gap + (token === damaged ? this.random.pick([" ", `${word} ${word} `]) : word);
    });
    return written.join("");
  }
}

export interface RandomStatement {
  readonly sql: string;
  readonly parameters: object;
  readonly constructs: ReadonlySet<string>;
  readonly mistake?: string;
}

const VIEWS = Object.fromEntries(
  Object.entries(KINDS).map(([view, kinds]) => [
    view,
    Object.entries(kinds).map(([name, kind]) => ({ name, kind })),
  ]),
);

/** A statement over the views of `shop`: with this mistake if one is given, and otherwise valid. */
export function randomStatement(random: Random, mistake?: string): RandomStatement {
  for (;;) {
    const writer = new StatementWriter(random, mistake);
    const { text } = writer.query({ depth: 2, tables: VIEWS });
    const unnamed =
      text.startsWith("SELECT ") &&
      !/UNION|INTERSECT|EXCEPT|GROUP BY|DISTINCT|ORDER BY/.test(text) &&
      writer.takes("unnamed", 0.2);
    const sql = writer.respelled(unnamed ? text.replace("SELECT ", "SELECT 1 + 1, ") : text);
    if (writer.made === mistake && text.length < 900)
      return { sql, parameters: writer.parameters, constructs: writer.constructs, mistake };
  }
}
