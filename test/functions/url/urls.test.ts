import { describe } from "vitest";
import { itAnswers, itRefuses } from "../../support/sql-answers.js";

describe("parse_url follows java.net.URI", () => {
  itAnswers([
    ["parse_url('HTTPS://me:pw@Example.com:8/a%20b/../c?x=1#top', 'PROTOCOL')", "HTTPS"],
    ["parse_url('HTTPS://me:pw@Example.com:8/a%20b/../c?x=1#top', 'AUTHORITY')", "me:pw@Example.com:8"],
    ["parse_url('HTTPS://me:pw@Example.com:8/a%20b/../c?x=1#top', 'USERINFO')", "me:pw"],
    ["parse_url('HTTPS://me:pw@Example.com:8/a%20b/../c?x=1#top', 'HOST')", "Example.com"],
    ["parse_url('HTTPS://me:pw@Example.com:8/a%20b/../c?x=1#top', 'PATH')", "/a%20b/../c"],
    ["parse_url('HTTPS://me:pw@Example.com:8/a%20b/../c?x=1#top', 'QUERY')", "x=1"],
    ["parse_url('HTTPS://me:pw@Example.com:8/a%20b/../c?x=1#top', 'FILE')", "/a%20b/../c?x=1"],
    ["parse_url('HTTPS://me:pw@Example.com:8/a%20b/../c?x=1#top', 'REF')", "top"],
    ["parse_url('http://[::1]:80/', 'HOST')", "[::1]"],
    ["parse_url('http://a_b.com/x', 'HOST')", null],
    ["parse_url('http://a_b.com/x', 'AUTHORITY')", "a_b.com"],
    ["parse_url('mailto:a@example.com', 'PATH')", null],
    ["parse_url('a/b?c', 'PATH')", "a/b"],
    ["parse_url('http://example.com', 'PATH')", ""],
    ["parse_url('http://example.com', 'host')", null],
    ["parse_url('http://example.com', 'constructor')", null],
    ["parse_url('http://example.com?ab=1&b=&b=3', 'QUERY', 'b')", ""],
    ["try_parse_url('http://example.com/%zz', 'HOST')", null],
  ]);
  itRefuses([["parse_url('http://example.com/a b', 'HOST')", "INVALID_URL"]]);
});

describe("form encoding", () => {
  itAnswers([
    ["url_encode('a b*~-_.!é+')", "a+b*%7E-_.%21%C3%A9%2B"],
    ["url_decode('%c3%A9+%2B%ff')", "é +�"],
  ]);
  itRefuses([["url_decode('%4')", "CANNOT_DECODE_URL"]]);
});
