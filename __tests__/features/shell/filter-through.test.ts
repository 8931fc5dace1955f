import { existsSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
import fc from "fast-check";
import { endingLike, withCrlf, withLf } from "../../../src/features/shell/line-breaks.ts";
import { EditDiff } from "../../../src/text/edit-diff.ts";
import { Rope } from "../../../src/text/rope.ts";
import { folderWith, live, look, play, until } from "../../support/editing.ts";
import { logLines, TINY_PAGES } from "../../support/paging.ts";
import { filter, hanging, hostWithShell, isAlive, processIn } from "./shell.ts";

const host = hostWithShell();
const after = async (text, ...parts) => (await play({ host, text }, ...parts)).text();

test.each([
  ["b\na\n", "sort", "a\nb\n"],
  ["b\na", "sort", "a\nb"],
  ["b\r\na", "sort", "a\r\nb"],
  ["a\r\nb\r\n", "sed 's/$/;/'", "a;\r\nb;\r\n"],
  ["a\r\n", "printf 'x\\r\\ny\\n'", "x\r\ny\r\n"],
  ["a\r\nb\nc\r\n", "tr b B", "a\r\nB\nc\r\n"],
  ["", "echo a", "a\n"],
  ["a\n", "tr a b </dev/stdin >/dev/stdout", "b\n"],
  ["$(false) `x` '\"\n", "tr x y", "$(false) `y` '\"\n"],
])("%j through %s", async (text, line, result) => {
  expect(await after(text, filter(line))).toBe(result);
});

test("a command need not read all of a long text", async () => {
  expect(await after("line\n".repeat(200_000), filter("head -n 1"))).toBe("line\n");
});

test("each selection is filtered by itself and stays selected, in one undo step", async () => {
  const both = ["alt-m alt-m", filter("sed 's/.*/<&>/'")];
  expect(await after("ab c ab\n", ...both)).toBe("<ab> c <ab>\n");
  expect(await after("ab c ab\n", ...both, "x")).toBe("x c x\n");
  expect(await after("ab c ab\n", ...both, "ctrl-u")).toBe("ab c ab\n");
});

test("a failure in a later selection leaves the earlier ones alone", async () => {
  const flag = folderWith()("flag");
  expect(await after("ab ab", "alt-m alt-m", filter(`mkdir ${flag} && echo x`))).toBe("ab ab");
  expect(existsSync(flag)).toBe(true);
});

test("the cursor keeps its place between the changes", async () => {
  expect(await after("a\nmiddle\na\n", "down right right", filter("sed s/a/long/"), "'|'")).toBe(
    "long\nmi|ddle\nlong\n",
  );
});

test.each([
  ["invalid bytes", Buffer.from("\xef\xbb\xbfx\xff\xc3\r\n\0\xe9", "latin1")],
  ["UTF-16", Buffer.from("\ufeffx é\r\n", "utf16le")],
])("%s are saved as they were", async (_, bytes) => {
  const path = folderWith({ a: bytes })("a");
  await play({ host, files: [path] }, filter("tr x y"), "ctrl-s");
  expect(readFileSync(path)).toEqual(Buffer.from(bytes.map((byte) => (byte === 0x78 ? 0x79 : byte))));
});

test("a text that a command passes through comes back the same", () =>
  fc.assert(
    fc.asyncProperty(
      fc.string({ unit: fc.constantFrom("a", "\r", "\n", "\r\n", "\udcff") }),
      async (text) => {
        const input = Rope.of(text, { view: 4, string: 4 });
        const converted = await withLf(input, () => undefined);
        const output = endingLike(input, converted ?? input);
        expect(String(converted ? await withCrlf(output, () => undefined) : output)).toBe(text);
      },
    ),
    { seed: 1, numRuns: 500 },
  ));

test.each([
  ["echo half; echo bad input >/dev/stderr; exit 3", /bad input\s+Nothing changed.*exit status 3/],
  ["seq 100000 >&2; exit 1", /\n1\s+2\s+…\s+99999\s+100000\s+Nothing changed/],
  ["no-such-program", /not found\s+Nothing changed.*127/],
  ["echo half; kill -9 $$", /exit status 137/],
  ["echo half; kill -9 0", /did not run to its end/],
  ["yes", /over the limit of 256 MiB/],
  ["echo \0", /NUL/],
  ["cat", /same as the text/],
])("%j changes nothing, and says why", async (line, message) => {
  const screen = await look({ host, text: "mine\n" }, filter(line));
  expect(screen.text).toMatch(message);
  expect(screen.text).not.toContain("[+]");
  expect(screen.editor.text()).toBe("mine\n");
});

test("a command that succeeds has its complaint shown, and its silence explained", async () => {
  const screen = await look({ host, text: "mine\n" }, filter("echo careful >&2"));
  expect(screen.text).toMatch(/careful\s+The command printed nothing/);
  expect(screen.editor.text()).toBe("");
});

test("it refuses before the prompt where it cannot work", async () => {
  const path = folderWith({ big: "text\n".repeat(300_000) })("big");
  truncateSync(path, 300 << 20);
  for (const [options, keys, message] of [
    [{ host, readOnly: true }, [], "read-only"],
    [{}, [], "There is no shell here"],
    [{ host, files: [path] }, [], "at most 256 MiB"],
    [
      { host, text: "a\n".repeat(1001) },
      [...Array(1000).fill("alt-shift-down"), "shift-right"],
      "at most 1000 selections",
    ],
  ]) {
    expect((await look(options, keys, "alt-|")).text).toContain(message);
  }
});

test("Esc ends a hanging command with all that it started, and keeps the selection", async () => {
  const path = folderWith()("id");
  const kiro = live({ host, text: "mine\n" });
  kiro.send("shift-right", filter(hanging(path)), "'typed blind'");
  const id = await processIn(path);
  await kiro.sees("Esc stops");
  expect(isAlive(id)).toBe(true);
  kiro.send("escape");
  await kiro.sees("Stopped");
  await until(() => !isAlive(id));
  kiro.send("l");
  await kiro.end();
  expect(kiro.editor.text()).toBe("line\n");
});

test("an Esc that comes at once ends it too", async () => {
  const kiro = live({ host, text: "mine\n" });
  kiro.send(filter("sleep 100"), "escape");
  await kiro.sees("Stopped");
  await kiro.end();
});

test("the output is not put over a text that has changed meanwhile", async () => {
  const at = folderWith({ a: "old\n" });
  const kiro = live({ host, files: [at("a")] });
  kiro.send(filter(`echo $$ >${at("id")}; until [ -e ${at("go")} ]; do sleep 0.02; done; echo out`));
  await processIn(at("id"));
  writeFileSync(at("a"), "new\n");
  await until(() => kiro.editor.text() === "new\n");
  writeFileSync(at("go"), "");
  await kiro.sees("the text changed while the command ran");
  await kiro.end();
  expect(kiro.editor.text()).toBe("new\n");
});

test("the change of a text on disk is not worked out a second time, in one long step", async () => {
  const [prepare, apply] = [
    jest.spyOn(EditDiff.prototype, "prepare"),
    jest.spyOn(EditDiff.prototype, "apply"),
  ];
  const files = [folderWith({ a: logLines(0, 300) })("a")];
  await play({ host, files, paging: TINY_PAGES }, filter("sed 's/line 1/LINE 1/'"));
  const wasApplied = prepare.mock.contexts.map((diff) => apply.mock.contexts.includes(diff));
  jest.restoreAllMocks();
  expect(wasApplied).toEqual([true]);
});
