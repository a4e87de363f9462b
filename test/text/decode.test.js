import t from "tap";
import { decodeText } from "../../src/text/decode.ts";
import { describeJsonFault } from "../../src/text/json-fault.ts";
import { scanJson } from "../../src/text/json-scan.ts";

const TEXT = 'return "é😀";\r\n';
const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));

t.test("the encoding is taken from the bytes, then from what is declared", async (t) => {
  for (const text of [TEXT, `\ufeff${TEXT}`]) {
    t.equal(decodeText(Buffer.from(text)), text);
    t.equal(decodeText(Buffer.from(text, "utf16le"), "utf-8"), text);
    t.equal(decodeText(Buffer.from(text, "utf16le").swap16()), text);
  }
  t.equal(decodeText(bytes([0x80, 0xe9]), "windows-1252"), "€é");
  t.equal(decodeText(bytes()), "");
});

t.test("invalid bytes are named with their place", async (t) => {
  const refuses = (input, message) => t.throws(() => decodeText(input), { reason: "invalid-bytes", message });
  refuses(bytes("a\r\ncaf", [0xe9], " x"), "is not valid UTF-8 at line 2, column 4 (the byte 0xE9)");
  refuses(bytes("\ufffd\n", "é".repeat(5000), [0xff]), "is not valid UTF-8 at line 2, column 5001 (the byte 0xFF)");
  refuses(bytes("ab", [0xf0, 0x9f]), "is not valid UTF-8 at line 1, column 3 (the byte 0xF0)");
  refuses(Buffer.from("\ufeffa\n\ud800b", "utf16le"), "is not valid UTF-16LE at line 2, column 1");
});

t.test("an encoding that cannot be read is named", async (t) => {
  t.throws(() => decodeText(bytes([0xff, 0xfe, 0, 0])), { reason: "unknown-encoding", message: /UTF-32/ });
  t.throws(() => decodeText(bytes("a"), "klingon"), { reason: "unknown-encoding", message: /KLINGON/ });
});

t.test("a fault in JSON is named with its cause and place", async (t) => {
  const faultOf = (text) => {
    try {
      scanJson(text, 256);
    } catch (fault) {
      return describeJsonFault(text, fault);
    }
  };
  t.match(faultOf('{\r\n  "a": 1,\r\n}'), /line 2, column 9: .*trailing comma/);
  t.match(faultOf("{\n// note\n}"), /line 2, column 1: .*comments/);
  t.match(faultOf("{“a”: 1}"), /line 1, column 2: .*curly quote/);
  t.match(faultOf("['a']"), /line 1, column 2: .*single/);
});
