import { describe } from "vitest";
import { itGives } from "./constant-expression.js";

describe("assertions", () => {
  itGives([
    ["assert_true(true)", "NULL: void"],
    ["assert_true(NULL)", "USER_RAISED_EXCEPTION"],
    ["raise_error('no')", "USER_RAISED_EXCEPTION"],
    ["single_row(2, 'a')", "SCALAR_SUBQUERY_TOO_MANY_ROWS"],
  ]);
});

describe("bitmaps", () => {
  itGives([
    ["bitmap_bucket_number(32768)", "1: bigint"],
    ["bitmap_bucket_number(-32768)", "-1: bigint"],
    ["bitmap_bit_position(32768)", "32767: bigint"],
    ["bitmap_bit_position(-1)", "1: bigint"],
  ]);
});

describe("AES", () => {
  itGives([
    ["hex(aes_encrypt('Spark', '0000111122223333', 'ECB'))", "348FF37EBDE05B7880BA339068FBDA5E: string"],
    ["aes_decrypt(aes_encrypt('a', repeat('k', 32), 'CBC'), repeat('k', 32), 'cbc')", "a: binary"],
    ["aes_decrypt(aes_encrypt('a', repeat('k', 16), aad => 'x'), repeat('k', 16), aad => 'x')", "a: binary"],
    [
      "aes_decrypt(aes_encrypt('a', repeat('k', 16), aad => 'x'), repeat('k', 16))",
      "INVALID_PARAMETER_VALUE",
    ],
    ["aes_encrypt('a', 'short')", "INVALID_PARAMETER_VALUE"],
    ["aes_encrypt('a', repeat('k', 16), 'CTR')", "UNSUPPORTED_FEATURE"],
  ]);
});

describe("uuid", () => {
  itGives([
    ["uuid() rlike '^[0-9a-f]{8}-[0-9a-f]{4}-4[0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}$'", "true: boolean"],
    ["uuid() = uuid()", "false: boolean"],
    ["uuid(7) = uuid(7)", "true: boolean"],
  ]);
});
