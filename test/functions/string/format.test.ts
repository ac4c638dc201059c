import { describe } from "vitest";
import { itAnswers, itRefuses } from "../../support/sql-answers.js";

describe("format_string follows Java", () => {
  itAnswers([
    ["format_string('%2$s %1$s %<s %s', 'a', 'b')", "b a a a"],
    ["format_string('[%-5s][%5.2S]%%', 'ab', 'xyz')", "[ab   ][   XY]%"],
    ["format_string('%,d %+d %(d %05d', 1234567, 1, -1, -42)", "1,234,567 +1 (1) -0042"],
    ["format_string('%x %#X %o', -1Y, 255, 8L)", "ff 0XFF 10"],
    ["format_string('%d', -9223372036854775808L)", "-9223372036854775808"],
    ["format_string('%.2f %,.0f %08.3f', 1.005D, 1234.5D, -1.5D)", "1.01 1,235 -001.500"],
    ["format_string('%e %.3g %g', 12345.678D, 0.00001234D, 100D)", "1.234568e+04 1.23e-05 100.000"],
    ["format_string('%f %+f', DOUBLE('NaN'), DOUBLE('Infinity'))", "NaN +Infinity"],
    ["format_string('%s %s %s %d', 1.50, 1E10D, true, NULL)", "1.50 1.0E10 true null"],
    ["format_string('%c %b %b', 65, NULL, 0)", "A false true"],
  ]);
  itRefuses([["format_string('%0$s', 1)", "INVALID_PARAMETER_VALUE"]]);
});

describe("format_number rounds ties to even", () => {
  itAnswers([
    ["format_number(2.5, 0)", "2"],
    ["format_number(0.125D, 2)", "0.12"],
    ["format_number(1.005D, 2)", "1.00"],
    ["format_number(-0.001D, 2)", "-0.00"],
    ["format_number(0.1F, 10)", "0.1000000015"],
    ["format_number(12345678901234567890.125, 2)", "12,345,678,901,234,567,890.12"],
    ["format_number(9223372036854775807L, 1)", "9,223,372,036,854,775,807.0"],
    ["format_number(DOUBLE('-Infinity'), 2)", "-∞"],
    ["format_number(1, -1)", null],
    ["format_number(1234.5, '')", "1,234"],
    ["format_number(0.256, '#.#%')", "25.6%"],
    ["format_number(-1234.5, '$#,##0.00;($#)')", "($1,234.50)"],
    ["format_number(12345, '##0.##E0')", "12.345E3"],
    ["format_number(0.5, '.00')", ".50"],
  ]);
});

describe("to_number", () => {
  itAnswers([
    ["to_number('1,234.5', '999,999.99')", "1234.50"],
    ["to_number('34', '9,999')", "34"],
    ["to_number('<12>', '99PR')", "-12"],
    ["to_number('-$1', 'S$9')", "-1"],
    ["to_number('-1-', 'S9MI')", "1"],
    ["to_number('.5', '9d9')", "0.5"],
    ["to_number('5', '9.99')", "5.00"],
    ["to_number(' 1 2', '99')", "12"],
    ["to_number('12345678901234567890', '99999999999999999999')", "12345678901234567890"],
    ["try_to_number('1x', '99')", null],
    ["typeof(to_number('1', '9,999.00'))", "decimal(6,2)"],
  ]);
  itRefuses([
    ["to_number('34', '0,000')", "INVALID_FORMAT"],
    ["to_number('1234', '9,999')", "INVALID_FORMAT"],
    ["to_number('<12', '99PR')", "INVALID_FORMAT"],
    ["to_number('+1', 'MI9')", "INVALID_FORMAT"],
    ["to_number('1.234', '9.99')", "INVALID_FORMAT"],
    ["to_number('', '9')", "INVALID_FORMAT"],
    ["to_number('1', '9$')", "INVALID_FORMAT"],
    ["to_number('1', '9,,9')", "INVALID_FORMAT"],
    ["to_number('1', '9.9,9')", "INVALID_FORMAT"],
    ["to_number('1', 'S9S')", "INVALID_FORMAT"],
    ["to_number('1', '')", "INVALID_FORMAT"],
  ]);
});

describe("to_char", () => {
  itAnswers([
    ["to_char(-5, 'S9,999')", "    -5"],
    ["to_char(5, '0,000MI')", "0,005 "],
    ["to_char(-5, '$999PR')", "<$  5>"],
    ["to_char(5, '999PR')", "  5  "],
    ["to_char(-5, '99PR')", " <5>"],
    ["to_char(-5, 'MI$999')", "-$  5"],
    ["to_char(0.5, '99.99')", " 0.50"],
    ["to_char(0, '9')", " "],
    ["to_char(0, 'S9')", " +"],
    ["to_char(5, '9.')", "5 "],
    ["to_char(-5, '9.S')", "5- "],
    ["to_char(5, '9.MI')", "5  "],
    ["to_char(1234, '9,9.9')", "# #.#"],
    ["to_char(1.25, '9.9')", "#.#"],
    ["to_char(-1.5D, '9.9')", "1.5"],
    ["to_char(TIMESTAMP'2020-01-02 03:04:05', 'HH:mm')", "03:04"],
    ["to_char(x'61', 'HEX')", "61"],
  ]);
  itRefuses([["to_char(x'61', 'x')", "INVALID_PARAMETER_VALUE"]]);
});

describe("formats that cannot be followed are refused", () => {
  itRefuses([
    ["format_string('%d', 1.5D)", "INVALID_FORMAT"],
    ["format_string('%s %s', 1)", "INVALID_FORMAT"],
    ["format_string('100%')", "INVALID_FORMAT"],
    ["format_string('%-d', 1)", "INVALID_FORMAT"],
    ["format_string('%tY', 1L)", "UNSUPPORTED_FEATURE"],
    ["format_number(1, '#.#.#')", "INVALID_FORMAT"],
  ]);
});

describe("format_string rounds a decimal, which Spark refuses", () => {
  itAnswers([["format_string('%.1f', -1.25)", "-1.3"]]);
});
