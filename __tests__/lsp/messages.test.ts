import fc from "fast-check";
import { Reader } from "../../src/lsp/channel.ts";
import { completions } from "../../src/lsp/completions.ts";
import { optionsAtStart, settingsTree } from "../../src/lsp/configuration.ts";
import { diagnosticReport, publication } from "../../src/lsp/diagnostics.ts";
import { ServerFault } from "../../src/lsp/program.ts";
import { actions, hoverText, places, signature, symbols, workspaceEdit } from "../../src/lsp/replies.ts";
import { respacing } from "../../src/lsp/respacing.ts";
import { textEdits } from "../../src/lsp/shapes.ts";
import { WATCHED_FILES, Watchers } from "../../src/lsp/watchers.ts";
import { divides } from "../../src/text/common-ends.ts";
import { EditDiff } from "../../src/text/edit-diff.ts";
import { Rope } from "../../src/text/rope.ts";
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
    "items label textEdit range start end line character uri contents value changes documentChanges edits newText diagnostics message severity kind title command name children location signatures parameters activeParameter labelDetails";
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(null, 0, -1, 1.5, "", "file:///a", true, range(0, 0, 1), { toString: 1, valueOf: 1 }),
      fc.array(tie("value"), { maxLength: 2 }),
      fc.dictionary(fc.constantFrom(...names.split(" ")), tie("value")),
    ),
  }));
  const property = fc.property(value, (reply) => {
    const others = [actions, diagnosticReport, signature, (each) => symbols(each, "/a")];
    for (const read of [completions, hoverText, places, publication, textEdits, workspaceEdit, ...others]) {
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

test("a parameter that is given by its text is not taken for the name or an earlier parameter", () => {
  const parameters = [{ label: "ab" }, { label: "a" }];
  const partsAt = (activeParameter) =>
    signature({ signatures: [{ label: "a(ab, a)", parameters }], activeParameter }).parts;
  expect([1, 2, -1].map(partsAt)).toEqual([
    ["a(ab, ", "a", ")"],
    ["", "", "a(ab, a)"],
    ["", "", "a(ab, a)"],
  ]);
});

test("a dotted name is a path only at the top, and a program's own section is all that it gets at the start", () => {
  const tree = settingsTree([
    { "a.b": { "c.json": 1 }, list: [1] },
    { a: { d: 2 }, list: [2] },
  ]);
  expect(tree).toEqual({ a: { b: { "c.json": 1 }, d: 2 }, list: [2] });
  expect([optionsAtStart(tree, "a"), optionsAtStart(tree, "z"), optionsAtStart({}, "a")]).toEqual([
    tree.a,
    tree,
    undefined,
  ]);
});

test.each([
  ["**/*.{c,h}", "/p[1]/.x/a.h", true],
  ["**/*.c", "/p[1]/a.h", false],
  ["*.c", "/p[1]/sub/a.c", false],
  ["/p[1]/**/*", "/p[1]/sub/a.c", true],
  [{ baseUri: "file:///p%5B1%5D/sub", pattern: "*.c" }, "/p[1]/sub/a.c", true],
  [{ baseUri: { uri: "file:///" }, pattern: "**" }, "/p[1]/a.c", true],
  [{ baseUri: "file:///other", pattern: "**" }, "/p[1]/a.c", false],
])("the watcher %j and %s: %s", (globPattern, path, isWanted) => {
  const watchers = new Watchers("/p[1]");
  const registration = {
    id: "1",
    method: WATCHED_FILES,
    registerOptions: { watchers: [{ globPattern, kind: 5 }] },
  };
  watchers.register({ registrations: [registration] });
  const wanted = () => ["created", "changed", "deleted"].map((change) => watchers.wants(path, change));
  expect(wanted()).toEqual([isWanted, false, isWanted]);
  watchers.unregister({ unregisterations: [registration] });
  expect(wanted()).toEqual([false, false, false]);
});

test("a diff that is split at its blanks has the same effect, and divides no pair and no CRLF", () => {
  const texts = fc
    .array(fc.constantFrom("a", "b", " ", "\t", "\n", "\r\n", "😀", "😁"))
    .map((parts) => parts.join(""));
  fc.assert(
    fc.property(texts, texts, (before, after) => {
      const text = Rope.of(before);
      const diff = respacing(EditDiff.of(text, [{ from: 0, to: text.length, insert: after }]));
      expect(diff.apply(text).toString()).toBe(after);
      expect(
        diff.changes.some(({ from, removed }) => divides(text, from) || divides(text, from + removed.length)),
      ).toBe(false);
    }),
  );
});
