import { describe } from "vitest";
import { itAnswers, itRefuses } from "../../support/sql-answers.js";

describe("character sets", () => {
  itAnswers([
    ["hex(encode('a😀', 'UTF-16'))", "FEFF0061D83DDE00"],
    ["hex(encode('', 'utf-16'))", ""],
    ["hex(encode('a😀', 'utf-16le'))", "61003DD800DE"],
    ["hex(encode('a😀', 'utf-32'))", "000000610001F600"],
    ["decode(x'FFFE6100', 'utf-16')", "a"],
    ["decode(x'0061', 'utf-16')", "a"],
    ["decode(x'FFFE000061000000', 'utf-32')", "a"],
    ["length(decode(x'EFBBBF61', 'utf-8'))", "2"],
    ["is_valid_utf8(CAST(x'80' AS STRING))", "false"],
    ["hex(make_valid_utf8(x'61F0908062C0'))", "61EFBFBD62EFBFBD"],
  ]);
  itRefuses([
    ["encode('€', 'iso-8859-1')", "MALFORMED_CHARACTER_CODING"],
    ["encode('a', 'utf8')", "INVALID_PARAMETER_VALUE"],
    ["decode(x'D800', 'utf-16be')", "MALFORMED_CHARACTER_CODING"],
    ["decode(x'80', 'utf-8')", "MALFORMED_CHARACTER_CODING"],
    ["validate_utf8(x'C0')", "INVALID_UTF8_STRING"],
  ]);
});

describe("base 64 and hexadecimal", () => {
  itAnswers([
    ["length(base64(repeat('a', 114)))", "154"],
    ["hex(unbase64('a?b!c'))", "69B7"],
    ["hex(unbase64('ab-_'))", "69"],
    ["hex(to_binary('abc'))", "0ABC"],
    ["try_to_binary('ab==c', 'base64')", null],
  ]);
  itRefuses([
    [String.raw`hex(to_binary(' YW\nI= ', 'BASE64'))`, "CONVERSION_INVALID_INPUT"],
    ["to_binary('ab=', 'base64')", "CONVERSION_INVALID_INPUT"],
    ["to_binary('ab= =', 'base64')", "CONVERSION_INVALID_INPUT"],
    ["to_binary('a', 'base32')", "DATATYPE_MISMATCH"],
  ]);
});
