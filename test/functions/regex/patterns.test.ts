import { describe } from "vitest";
import { itAnswers, itRefuses } from "../../support/sql-answers.js";

describe("LIKE", () => {
  itAnswers([
    [String.raw`'a\nb' LIKE 'a_b'`, "true"],
    ["'😀' LIKE '_'", "true"],
    ["'a😀' LIKE '%__'", "true"],
    ["'😀' LIKE '%__'", "false"],
    ["'ab' LIKE 'ab%b'", "false"],
    ["'aab' LIKE '%a_'", "true"],
    ["'xaxayb' LIKE '%a_b%'", "true"],
    ["'' LIKE '%%'", "true"],
    ["'a.c' LIKE 'a.c'", "true"],
    ["'abc' LIKE 'a.c'", "false"],
    [String.raw`'5%' LIKE '5\\%'`, "true"],
    ["'5_' LIKE '5#_' ESCAPE '#'", "true"],
    ["'ÉCOLE' ILIKE 'éc%'", "true"],
  ]);
  itRefuses([
    [String.raw`'a' LIKE 'a\\'`, "INVALID_FORMAT"],
    [String.raw`'a' LIKE '\\a'`, "INVALID_FORMAT"],
  ]);
});

describe("flags", () => {
  itAnswers([
    ["'É' RLIKE '(?i)é'", "false"],
    ["'É' RLIKE '(?iu)é'", "true"],
    ["'aB' RLIKE 'a(?i)b'", "true"],
    ["'AB' RLIKE '(?i:a)b'", "false"],
    ["'Q' RLIKE '(?i)[^a-z]'", "false"],
    [String.raw`'a' RLIKE '(?i)\\p{Lu}'`, "true"],
    [String.raw`'a\nb' RLIKE 'a.b'`, "false"],
    [String.raw`'a\nb' RLIKE '(?s)a.b'`, "true"],
    [String.raw`'ab' RLIKE '(?x) a # first\n b'`, "true"],
    [String.raw`'٣' RLIKE '\\d'`, "false"],
    [String.raw`'٣' RLIKE '(?U)\\d'`, "true"],
  ]);
});

describe("anchors and line ends", () => {
  itAnswers([
    [String.raw`'a\n' RLIKE 'a$'`, "true"],
    [String.raw`'a\n' RLIKE 'a\\z'`, "false"],
    [String.raw`'a\r\n' RLIKE '\\Aa\\Z'`, "true"],
    [String.raw`'a\nb' RLIKE 'a$'`, "false"],
    [String.raw`regexp_count('a\r\nb\n', '(?m)^')`, "2"],
    [String.raw`regexp_count('a\r\nb\n', '(?m)$')`, "3"],
    [String.raw`regexp_count('a\r\nb\n', '\\R')`, "2"],
    [String.raw`regexp_count('é a', '\\b')`, "4"],
  ]);
});

describe("classes and escapes", () => {
  itAnswers([
    ["regexp_replace('abcde', '[a-e&&[^bd]]', '_')", "_b_d_"],
    ["regexp_replace('abc', '[^a[b]]', '_')", "ab_"],
    [String.raw`regexp_replace('a]-', '[]\\w-]', '_')`, "___"],
    [String.raw`regexp_replace('a,é!', '\\p{Punct}|\\p{Alpha}', '_')`, "__é_"],
    [String.raw`regexp_replace('aαя', '\\p{IsGreek}|\\p{InCyrillic}', '_')`, "a__"],
    [String.raw`regexp_replace('a.*b', '\\Q.*\\E', '_')`, "a_b"],
    [String.raw`regexp_replace('A😀\t', '\\0101\\x{1F600}\\cI', '_')`, "_"],
    [String.raw`regexp_replace('😀', '\\uD83D\\uDE00', '_')`, "_"],
    ["regexp_replace('a😀', '.', '_')", "__"],
  ]);
});

describe("groups and repetition", () => {
  itAnswers([
    ["'aaa' RLIKE 'a*+a'", "false"],
    ["'aaa' RLIKE '^a{1,2}+a$'", "true"],
    ["'abc' RLIKE '(?>a|ab)c'", "false"],
    ["'abab' RLIKE '(?:ab)++ab'", "false"],
    [String.raw`'b' RLIKE '^(a)?b\\1'`, "false"],
    [String.raw`'Go go' RLIKE '(?i)(?<word>\\w+) \\k<word>'`, "true"],
    ["regexp_extract('ab', '(?:(a)|b)+', 1)", "a"],
    ["regexp_extract('aa', '(|a)*', 0)", ""],
    ["regexp_extract('aab', '(?<=(a{1,2}))b', 1)", "a"],
    [String.raw`regexp_extract_all('a1', '\\d*', 0)`, "[, 1, ]"],
    ["regexp_extract('b', 'a', 1)", ""],
  ]);
  itRefuses([["regexp_extract('a', 'a', 1)", "INVALID_PARAMETER_VALUE"]]);
});

describe("invalid patterns", () => {
  itRefuses([
    ["'a' RLIKE '('", "INVALID_PARAMETER_VALUE"],
    ["'a' RLIKE 'a)'", "INVALID_PARAMETER_VALUE"],
    ["'a' RLIKE '[a'", "INVALID_PARAMETER_VALUE"],
    ["'a' RLIKE '*a'", "INVALID_PARAMETER_VALUE"],
    ["'a' RLIKE 'a{'", "INVALID_PARAMETER_VALUE"],
    ["'a' RLIKE '[b-a]'", "INVALID_PARAMETER_VALUE"],
    [String.raw`'a' RLIKE '\\y'`, "INVALID_PARAMETER_VALUE"],
    [String.raw`'a' RLIKE '\\p{Nope}'`, "INVALID_PARAMETER_VALUE"],
  ]);
});

describe("replacements", () => {
  itAnswers([
    ["regexp_replace('ab', '(?<x>a)(b)', '$2${x}$0')", "baab"],
    ["regexp_replace('a', '(a)', '$10')", "a0"],
    [String.raw`regexp_replace('a', 'a', '\\$1\\\\&')`, String.raw`$1\&`],
    ["regexp_replace('😀a', '(a)|(b)', '[$1$2]')", "😀[a]"],
    ["regexp_replace('ab', '', '-')", "-a-b-"],
    ["regexp_replace('aaa', '^a', 'b', 2)", "aba"],
    ["regexp_replace('b', 'a', '$')", "b"],
  ]);
  itRefuses([
    ["regexp_replace('a', 'a', '$1')", "INVALID_REGEXP_REPLACE"],
    ["regexp_replace('a', 'a', '$')", "INVALID_REGEXP_REPLACE"],
  ]);
});

describe("splitting", () => {
  itAnswers([
    ["split(',a,,', ',')", "[, a, , ]"],
    ["split('a,b,c', ',', 2)", "[a, b,c]"],
    ["split('abc', '(?=[ac])')", "[ab, c]"],
    ["split('a😀b', '')", "[a, 😀, b]"],
    ["split('abc', '', 2)", "[a, bc]"],
    ["split('ab', 'x*')", "[a, b, ]"],
    ["size(split('', ','))", "1"],
    ["split('a.b', '.')", "[, , , ]"],
    ["str_to_map('a:1:2,b')", "{a -> 1:2, b -> null}"],
  ]);
  itRefuses([["str_to_map('a:1,a:2')", "DUPLICATED_MAP_KEY"]]);
});

describe("LIKE takes many wildcards without backtracking", () => {
  itAnswers([
    ["repeat('a', 20000) LIKE concat(repeat('%a', 200), '%b')", "false"],
    ["repeat('a', 20000) LIKE concat(repeat('%a_', 200), '%')", "true"],
  ]);
});

describe("patterns past what can be run are refused", () => {
  itRefuses([
    [String.raw`'a' RLIKE '\\Ga'`, "UNSUPPORTED_FEATURE"],
    [String.raw`'a' RLIKE '\\p{InTibetan}'`, "UNSUPPORTED_FEATURE"],
    ["'a' RLIKE repeat('(', 100000)", "INVALID_PARAMETER_VALUE"],
    ["repeat('ab', 200000) RLIKE '^(?:(a)|b)*$'", "LIMIT_EXCEEDED"],
  ]);
});
