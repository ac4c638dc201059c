import type * as Protobuf from "@bufbuild/protobuf";
import type * as Descriptors from "@bufbuild/protobuf/wkt";
import { LIMITS } from "../../errors/limits.js";
import { type Declarations, ENUMS, type FieldDeclaration } from "./declaration.js";
import { MESSAGES, type Message, type MessageName } from "./messages.js";

export interface Codec {
  encode<Name extends MessageName>(name: Name, message: Message<Name>): Uint8Array;
  decode<Name extends MessageName>(name: Name, bytes: Uint8Array): Message<Name>;
}

/** Each level of a data type is up to three messages. */
const DEEPEST_RESPONSE = 4 * LIMITS.valueDepth;

/** Names do not travel, so nested messages can stand side by side. */
const flatName = (name: string): string => name.replaceAll(".", "_");

/** Builds protobuf descriptors from the declarations, so that the library needs no generated code. */
export function createCodec(protobuf: typeof Protobuf, descriptors: typeof Descriptors): Codec {
  const { FieldDescriptorProto_Label: Label, FieldDescriptorProto_Type: Type } = descriptors;
  const describeField = ([name, [number, type, label]]: [string, FieldDeclaration]): object => ({
    name,
    jsonName: name,
    number,
    // A field that is set is sent even if it is zero: Spark tells the members of a `oneof` apart by that.
    ...(label ? { label: Label.REPEATED } : { label: Label.OPTIONAL, proto3Optional: true }),
    ...(type in MESSAGES
      ? { type: Type.MESSAGE, typeName: `.${flatName(type)}` }
      : { type: type in ENUMS ? Type.INT32 : Type[type.toUpperCase() as keyof typeof Type] }),
  });
  const file = protobuf.create(descriptors.FileDescriptorProtoSchema, {
    name: "spark-connect.proto",
    syntax: "proto3",
    messageType: Object.entries(MESSAGES as Declarations).map(([name, fields]) => ({
      name: flatName(name),
      field: Object.entries(fields).map(describeField),
    })),
  });
  const registry = protobuf.createFileRegistry(file, () => undefined);
  const schemaOf = (name: MessageName): Protobuf.DescMessage => registry.getMessage(flatName(name))!;
  return {
    encode: (name, message) => protobuf.toBinary(schemaOf(name), protobuf.create(schemaOf(name), message)),
    decode: <Name extends MessageName>(name: Name, bytes: Uint8Array) =>
      protobuf.fromBinary(schemaOf(name), bytes, {
        readUnknownFields: false,
        recursionLimit: DEEPEST_RESPONSE,
      }) as Message<Name>,
  };
}
