import { describe } from "vitest";
import { itAnswers, itRefuses } from "../../support/sql-answers.js";

describe("Murmur3 and xxHash agree with Spark for every type", () => {
  itAnswers([
    ["hash(NULL)", "42"],
    ["xxhash64(NULL)", "42"],
    ["hash(true, -1Y, 2S, -3)", "1911897723"],
    ["xxhash64(true, -1Y, 2S, -3)", "-7636889981408164303"],
    ["hash(-5000000000L, 9223372036854775807L)", "-1222392047"],
    ["xxhash64(-5000000000L, 9223372036854775807L)", "-655991665449062277"],
    ["hash(1.5F, -0.0F, FLOAT('NaN'))", "331336915"],
    ["xxhash64(1.5F, -0.0F, FLOAT('NaN'))", "6834800392502733954"],
    ["hash(-1.5D, -0.0D, DOUBLE('NaN'))", "373945723"],
    ["xxhash64(-1.5D, -0.0D, DOUBLE('NaN'))", "-1344618504527240084"],
    ["hash(1.50, -12345678901234567890.5, CAST(128 AS DECIMAL(30)))", "390925116"],
    ["xxhash64(1.50, -12345678901234567890.5, CAST(128 AS DECIMAL(30)))", "2761605228836686572"],
    ["hash('', 'é😀x', x'FF80')", "1212710155"],
    ["xxhash64('', 'é😀x', x'FF80')", "-3927643617430571226"],
    ["hash(repeat('abcdefg', 11), repeat('é', 2000))", "16199838"],
    ["xxhash64(repeat('abcdefg', 11), repeat('é', 2000))", "1522467455805654419"],
    [
      "hash(DATE'2020-01-02', TIMESTAMP'2020-01-02 03:04:05', TIMESTAMP_NTZ'2020-01-02 03:04:05')",
      "58153663",
    ],
    [
      "xxhash64(DATE'2020-01-02', TIMESTAMP'2020-01-02 03:04:05', TIMESTAMP_NTZ'2020-01-02 03:04:05')",
      "7687842501242599244",
    ],
    ["hash(INTERVAL 1 DAY, INTERVAL 2 MONTHS, make_interval(1, 2, 3, 4, 5, 6, 7))", "616201351"],
    [
      "xxhash64(INTERVAL 1 DAY, INTERVAL 2 MONTHS, make_interval(1, 2, 3, 4, 5, 6, 7))",
      "2112162654804951749",
    ],
    ["hash(array(1, NULL, 2), struct('a', array(1D)))", "389366734"],
    ["xxhash64(array(1, NULL, 2), struct('a', array(1D)))", "-8030897859964195854"],
  ]);
  itRefuses([["hash(array(map(1, 2)))", "DATATYPE_MISMATCH"]]);
});

describe("digests", () => {
  itAnswers([
    ["md5('é')", "66ddcd97cfdeabb2f6fb8a999b4bc76f"],
    ["sha1(x'00')", "5ba93c9db0cff93f52b521d7420e43f6eda2784f"],
    ["sha2('', 0)", "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855"],
    ["length(sha2('a', 384))", "96"],
    ["sha2('a', 1)", null],
    ["crc32('é')", "235179326"],
  ]);
});
