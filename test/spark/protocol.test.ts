import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { fromBinary } from "@bufbuild/protobuf";
import {
  type DescriptorProto,
  type EnumDescriptorProto,
  FieldDescriptorProto_Label as Label,
  FieldDescriptorProto_Type as Type,
  FileDescriptorProtoSchema,
} from "@bufbuild/protobuf/wkt";
import { describe, expect, it } from "vitest";
import { type Declarations, ENUMS } from "../../src/spark/protocol/declaration.js";
import { MESSAGES } from "../../src/spark/protocol/messages.js";
import { RESPONSES, SERVICE, STATUS_MESSAGES } from "../../src/spark/protocol/service-messages.js";
import { sparkHome } from "./server/install.js";

/** Each generated module holds its file's descriptor as its longest bytes literal. Importing it would need grpcio. */
const PRINT_DESCRIPTORS = `
import ast, glob, sys
for path in glob.glob(glob.escape(sys.argv[1]) + "/*_pb2.py"):
    nodes = ast.walk(ast.parse(open(path, encoding="utf-8").read()))
    print(max((n.value for n in nodes if isinstance(n, ast.Constant) and isinstance(n.value, bytes)), key=len).hex())`;

const files = execFileSync("python3", ["-c", PRINT_DESCRIPTORS, join(sparkHome(), "sql/connect/proto")], {
  encoding: "utf8",
})
  .trim()
  .split("\n")
  .map((hex) => fromBinary(FileDescriptorProtoSchema, Buffer.from(hex, "hex")));

const messages = new Map<string, DescriptorProto>();
const enums = new Map<string, EnumDescriptorProto>();

function index(prefix: string, message: DescriptorProto) {
  const name = prefix + message.name;
  messages.set(name, message);
  for (const one of message.enumType) enums.set(`${name}.${one.name}`, one);
  for (const nested of message.nestedType) index(`${name}.`, nested);
}
for (const file of files) for (const message of file.messageType) index("", message);

const localName = (name: string) => name.replace(".spark.connect.", "");

describe("the installed Spark's descriptors", () => {
  const declared = Object.entries(MESSAGES as Declarations).filter(([name]) => !(name in STATUS_MESSAGES));

  it.each(declared)("have the declared fields of %s", (name, fields) => {
    const found = messages
      .get(name)!
      .field.map(({ jsonName, number, type, typeName, label }) => [
        jsonName,
        [
          number,
          localName(typeName) || Type[type].toLowerCase(),
          ...(label === Label.REPEATED ? ["repeated"] : []),
        ],
      ]);
    expect(Object.fromEntries(found)).toMatchObject(fields);
  });

  it.each(Object.entries(ENUMS))("have the declared values of %s", (name, values) => {
    for (const [value, number] of Object.entries(values)) {
      const ending = value.replace(/[A-Z]/g, "_$&").toUpperCase();
      expect(enums.get(name)!.value.find((one) => one.number === number)?.name).toMatch(
        new RegExp(`_${ending}$`),
      );
    }
  });

  it.each(Object.entries(RESPONSES))("have the method %s", (name, response) => {
    const service = files.flatMap((file) =>
      file.service.filter((one) => `${file.package}.${one.name}` === SERVICE),
    );
    const { inputType, outputType } = service[0].method.find((method) => method.name === name)!;
    expect([inputType, outputType].map(localName)).toEqual([`${name}Request`, response]);
  });
});
