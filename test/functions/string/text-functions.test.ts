import { describe } from "vitest";
import { itAnswers, itRefuses } from "../../support/sql-answers.js";

describe("positions count code points", () => {
  itAnswers([
    ["length('a😀b')", "3"],
    ["substring('a😀b😀c', 2, 3)", "😀b😀"],
    ["substring('a😀b😀c', -2)", "😀c"],
    ["substring('abc', 0, 2)", "ab"],
    ["substring('abc', -5, 3)", "a"],
    ["substring('abc', 2, -1)", ""],
    ["substring('abc', 2147483647, 2147483647)", ""],
    ["substring('abc', -2147483648)", "ab"],
    ["left('😀😀a', 1)", "😀"],
    ["right('a😀😀', 1)", "😀"],
    ["right('abc', 9)", "abc"],
    ["instr('😀😀a', 'a')", "3"],
    ["locate('a', '😀a😀a', 3)", "4"],
    ["locate('', 'abc', 9)", "1"],
    ["locate('a', 'abc', 0)", "0"],
    ["locate('a', 'abc', NULL)", "0"],
    ["overlay('a😀c', '😎😎', 2, 1)", "a😎😎c"],
    ["overlay('abc', 'x', 0)", "xabc"],
    ["reverse('a😀b')", "b😀a"],
    ["ascii('😀')", "128512"],
    ["lpad('😀', 4, '😎b')", "😎b😎😀"],
    ["rpad('😀ab', 2, 'x')", "😀a"],
    ["lpad('abc', -1, 'x')", ""],
    ["lpad('abc', 5, '')", "abc"],
    ["trim('😀', '😀a😎😀')", "a😎"],
    [String.raw`trim('\t a ')`, "\t a"],
    ["translate('a😀ba', 'a😀ab', '😎1')", "😎1😎"],
    ["levenshtein('😀a', '😎a')", "1"],
  ]);
});

describe("binaries are handled as bytes", () => {
  itAnswers([
    ["length(x'F09F9880')", "4"],
    ["hex(substring(x'010203', -2, 1))", "02"],
    ["hex(left(x'010203', 2))", "0102"],
    ["hex(overlay(x'010203', x'FF', 2, 0))", "01FF0203"],
    ["hex(lpad(x'AA', 4, x'0102'))", "010201AA"],
    ["hex(rpad(x'AA', 3))", "AA0000"],
    ["hex(concat(x'FF', x'FE'))", "FFFE"],
    ["hex(reverse(x'0102'))", "0201"],
    ["endswith(x'01', x'0001')", "false"],
    ["contains(x'00FF01', x'FF')", "true"],
    ["typeof(concat(x'61', 'b'))", "string"],
    ["typeof(elt(1, x'61', x'62'))", "binary"],
  ]);
});

describe("splitting and replacing plain text", () => {
  itAnswers([
    ["substring_index('aaaa', 'aa', -2)", "a"],
    ["substring_index('aaaa', 'aa', 2)", "a"],
    ["substring_index('a.b', '.', 5)", "a.b"],
    ["substring_index('.a', '.', -2)", ".a"],
    ["split_part('a.b', '', 1)", "a.b"],
    ["split_part('a.b', '.', -3)", ""],
    ["find_in_set('a,b', 'a,b')", "0"],
    ["find_in_set('', 'a,,b')", "2"],
    ["replace('aaa', 'a', '$&$$')", "$&$$$&$$$&$$"],
    ["replace('abc', '', 'x')", "abc"],
    ["concat_ws('-', array('a', NULL), NULL, array(), '', 1)", "a--1"],
    ["concat_ws(NULL, 'a')", null],
    ["array_join(array(1, NULL, 2), '+')", "1+2"],
    ["repeat('a', -1)", ""],
    ["chr(321) || chr(-1)", "A"],
    ["decode(NULL, 1, 'one', NULL, 'none', 'other')", "none"],
    ["decode(3, 1, 'one')", null],
  ]);
  itRefuses([
    ["split_part('a.b', '.', 0)", "INVALID_INDEX_OF_ZERO"],
    ["elt(3, 'a', 'b')", "INVALID_ARRAY_INDEX"],
  ]);
});

describe("letters and digits of every script", () => {
  itAnswers([
    ["upper('straße')", "STRASSE"],
    ["lower('ΟΔΟΣ')", "οδος"],
    [String.raw`initcap('ßa ǆx o\'neil a-b ﬁn 1A')`, "Ssa ǅx O'neil A-b Fin 1a"],
    ["mask('aÉé٣-')", "xXxn-"],
    ["mask('Ab1-', NULL, '?', NULL, '*')", "A?1*"],
    ["mask('Ab1', digitChar => '#')", "Xx#"],
    ["soundex('Ashcraft')", "A261"],
    ["soundex('Pfister')", "P236"],
    ["soundex('éa')", "éa"],
    ["luhn_check('٠')", "true"],
    ["levenshtein('intention', 'execution', 5)", "5"],
    ["levenshtein('intention', 'execution', 4)", "-1"],
    ["levenshtein('', 'abc', 3)", "3"],
    ["levenshtein('a', 'a', -1)", "-1"],
    [
      String.raw`sentences('It\'s 3.14, e.g. a well-known one. Is it?Yes! "Good." Bye')`,
      "[[It's, 3.14, e.g, a, well-known, one], [Is, it], [Yes], [Good], [Bye]]",
    ],
    ["sentences('The fare was $1,234.56.... But, not now.')", "[[The, fare, was], [But, not, now]]"],
    ["sentences('')", "[]"],
  ]);
  itRefuses([["mask('a', 'ab')", "DATATYPE_MISMATCH"]]);
});

describe("results that no string can hold are refused", () => {
  itRefuses([
    ["repeat('abc', 2000000000)", "LIMIT_EXCEEDED"],
    ["space(2000000000)", "LIMIT_EXCEEDED"],
    ["lpad('a', 2000000000, 'x')", "LIMIT_EXCEEDED"],
    ["randstr(2000000000)", "LIMIT_EXCEEDED"],
    ["format_string('%2000000000s', 'a')", "LIMIT_EXCEEDED"],
    ["array_join(array_repeat(space(1000000), 1000), '')", "LIMIT_EXCEEDED"],
  ]);
});
