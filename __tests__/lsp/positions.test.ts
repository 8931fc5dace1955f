import fc from "fast-check";
import { contentChanges, editsFrom, forServer, offsetAt, positionAt } from "../../src/lsp/positions.ts";
import { Problems } from "../../src/lsp/problems.ts";
import { pathOf, uriOf } from "../../src/lsp/uris.ts";
import { composeAll, EditDiff } from "../../src/text/edit-diff.ts";
import { Rope } from "../../src/text/rope.ts";
import { range } from "./support.ts";

/** As the protocol defines it, where a CR alone ends a line too. */
function applyAsServer(text, { range, text: inserted }) {
  const lines = text.split(/(?<=\n|\r(?!\n))/);
  const offset = ({ line, character }) =>
    lines.slice(0, line).join("").length +
    Math.min(character, (lines[line] ?? "").replace(/[\r\n]+$/, "").length);
  return text.slice(0, offset(range.start)) + inserted + text.slice(offset(range.end));
}

const piece = fc
  .array(fc.constantFrom("a", "b", "é", "😀", "\n", "\r\n", "\r\n", "\r", "\udce9"), { maxLength: 8 })
  .map((parts) => parts.join(""));
const step = fc.array(fc.tuple(fc.nat(), fc.nat(3), piece), { maxLength: 3 });

test("a server that applies a batch of changes has the buffer's text", () => {
  let incremental = 0;
  const property = fc.property(piece, fc.array(step, { maxLength: 3 }), (start, steps) => {
    const before = Rope.of(start);
    let after = before;
    const diffs = steps.map((edits) => {
      const letters = [...after.toString()];
      const offset = (index) => letters.slice(0, index).join("").length;
      const diff = EditDiff.of(
        after,
        edits.map(([at, length, insert]) => {
          const index = at % (letters.length + 1);
          return { from: offset(index), to: offset(index + length), insert };
        }),
      );
      after = diff.apply(after);
      return diff;
    });
    const changes = contentChanges(before, composeAll(diffs), after);
    if (!changes) return;
    if (changes.length > 0) incremental++;
    expect(changes.reduce(applyAsServer, forServer(before))).toBe(forServer(after));
  });
  fc.assert(property, { numRuns: 2000 });
  expect(incremental).toBeGreaterThan(500);
});

test("columns count UTF-16 units, and stop at a line's end", () => {
  const text = Rope.of("😀a\r\nb");
  expect(positionAt(text, 3)).toEqual({ line: 0, character: 3 });
  expect(positionAt(text, 5)).toEqual({ line: 1, character: 0 });
  const at = (line, character) => offsetAt(text, { line, character });
  expect([at(0, 1), at(0, 2), at(0, 4), at(0, 99), at(1, 1), at(7, 0)]).toEqual([0, 2, 3, 3, 6, 6]);
});

describe("a server's edits", () => {
  const apply = (source, lineBreak, ...edits) => {
    const text = Rope.of(source);
    const asked = edits.map(([range, newText]) => ({ range, newText }));
    return EditDiff.of(text, editsFrom(text, asked, lineBreak))
      .apply(text)
      .toString();
  };

  test("take the buffer's line ends, but leave mixed ones", () => {
    expect(apply("a\r\n", "\r\n", [range(0, 1, 1), "\nb"])).toBe("a\r\nb\r\n");
    expect(apply("a\r\nb\n", "\r\n", [range(0, 0, 0, 2), "A\r\nb\n"])).toBe("A\r\nb\n");
  });

  test("that start or end inside a CRLF, as clangd's do, add no line", () => {
    expect(apply("b\r\na\r\n", "\r\n", [range(0, 0, 2, 1), "a\r\nb\r"])).toBe("a\r\nb\r\n");
    expect(apply("a\r\n  b", "\r\n", [range(0, 2, 2, 1), "\n"])).toBe("a\r\nb");
  });

  test("at one place keep their order", () => {
    expect(apply("ab", "\n", [range(0, 0, 1), "X"], [range(0, 0, 0), "1"], [range(0, 0, 0), "2"])).toBe(
      "12Xb",
    );
  });

  test("are refused if they overlap, or cover what the server was not shown", () => {
    expect(() => apply("abc", "\n", [range(0, 0, 2), ""], [range(0, 1, 3), ""])).toThrow("overlap");
    expect(() => apply("a\udce9", "\n", [range(0, 0, 2), "A\ufffd"])).toThrow("invalid byte");
    expect(() => apply("a\rb", "\n", [range(0, 0, 3), "A b"])).toThrow("lone CR");
    expect(apply("a\udce9", "\n", [range(0, 0, 1), "A"])).toBe("A\udce9");
  });
});

test("diagnostics move with edits made before and after they came", () => {
  const text = Rope.of("one two");
  const typed = EditDiff.of(text, [{ from: 0, to: 0, insert: "\n" }]);
  const problems = new Problems([{ range: range(0, 4, 7), severity: "error", message: "m" }], text, typed);
  problems.follow(EditDiff.of(typed.apply(text), [{ from: 5, to: 5, insert: "xx" }]));
  expect(problems.startingIn(0, 6)).toEqual([]);
  expect(problems.startingIn(7, 7)).toEqual([{ from: 7, to: 10, severity: "error", message: "m" }]);
});

test("a path survives as a URI, and only a local file's URI is a path", () => {
  const path = "/a b/#?%41/語😀.py";
  expect(decodeURIComponent(new URL(uriOf(path)).pathname)).toBe(path);
  expect(pathOf(uriOf(path))).toBe(path);
  expect(["file:/a", "file://localhost/a"].map((uri) => pathOf(uri))).toEqual(["/a", "/a"]);
  for (const uri of ["jdt://a/b", "file://other/a", "file:///%f", ""]) expect(pathOf(uri)).toBeUndefined();
});

test("a URI spells the bytes of a name that is not UTF-8", () => {
  const [path, uri] = ["/caf\udce9/é💀", "file:///caf%E9/%C3%A9%F0%9F%92%80"];
  expect([uriOf(path), pathOf(uri), pathOf(uri.toLowerCase())]).toEqual([uri, path, path]);
});
