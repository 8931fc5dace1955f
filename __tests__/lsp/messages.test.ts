import fc from "fast-check";
import { Reader } from "../../src/lsp/channel.ts";
import { ServerFault } from "../../src/lsp/program.ts";
import {
  completions,
  hoverText,
  places,
  publication,
  textEdits,
  workspaceEdit,
} from "../../src/lsp/replies.ts";
import { range } from "./support.ts";

const framed = (body) => `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;

test("messages are the same however the stream is cut", () => {
  const sent = [{ method: "é😀" }, { id: 1, result: "\r\n\r\n" }];
  const bytes = Buffer.from(sent.map((each) => framed(JSON.stringify(each))).join(""));
  for (let size = 1; size <= bytes.length; size++) {
    const reader = new Reader();
    const messages = [];
    reader.listen((message) => messages.push(message));
    for (let at = 0; at < bytes.length; at += size) reader.feed(bytes.subarray(at, at + size));
    expect(messages).toEqual(sent);
  }
});

test.each([
  ["no header's end", "y\n".repeat(3000), "not the Language Server Protocol"],
  ["no length", "Hello: there\r\n\r\n", "not the Language Server Protocol"],
  ["a negative length", "Content-Length: -1\r\n\r\n", "not the Language Server Protocol"],
  ["no JSON", framed("{"), "not the Language Server Protocol"],
  ["no object", framed("null"), "not the Language Server Protocol"],
  ["a huge length", "Content-Length: 99999999999\r\n\r\n", "more than 16 MB"],
])("a stream with %s is a fault", (_, text, fault) => {
  expect(() => new Reader().feed(Buffer.from(text))).toThrow(fault);
});

test("any reply is understood or is a server's fault", () => {
  const names =
    "items label textEdit range start end line character uri contents value changes documentChanges edits newText diagnostics message severity kind";
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(null, 0, -1, 1.5, "", "file:///a", true, range(0, 0, 1), { toString: 1, valueOf: 1 }),
      fc.array(tie("value"), { maxLength: 2 }),
      fc.dictionary(fc.constantFrom(...names.split(" ")), tie("value")),
    ),
  }));
  const property = fc.property(value, (reply) => {
    for (const read of [completions, hoverText, places, publication, textEdits, workspaceEdit]) {
      try {
        read(reply);
      } catch (error) {
        expect(error).toBeInstanceOf(ServerFault);
      }
    }
  });
  fc.assert(property, { numRuns: 500, examples: [[[{ label: "a", kind: { toString: 1, valueOf: 1 } }]]] });
});

test("each shape of a hover gives plain text", () => {
  const markdown = "```c\na\\_b\n```\n\n---\n\nc\\_d";
  expect(hoverText({ contents: { kind: "markdown", value: markdown } })).toBe("a\\_b\n\nc_d");
  expect(hoverText({ contents: [{ language: "c", value: "int a" }, "doc"] })).toBe("int a\n\ndoc");
  expect(hoverText(null)).toBe("");
});

test("a link and a location are both places", () => {
  const link = { targetUri: "file:///a", targetRange: range(0, 0, 9), targetSelectionRange: range(0, 4, 5) };
  const place = { path: "/a", start: { line: 0, character: 4 } };
  expect(places([link])).toEqual([place]);
  expect(places({ uri: "file:///a", range: range(0, 4, 5) })).toEqual([place]);
});
