import {
  chmodSync,
  lstatSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import fc from "fast-check";
import { folderWith, live, look, paste, play, until } from "../../support/editing.ts";
import { failure, slowDisk } from "../../support/slow-disk.ts";

const bytes = (text) => Buffer.from(text, "latin1");
const read = (path) => readFileSync(path, "latin1");
const LATIN = "caf\xe9 cr\xe8me br\xfbl\xe9e\n";
const slowSave = () => slowDisk("rename", /\.new$/);

async function saved(content, ...keys) {
  const at = folderWith({ a: bytes(content) });
  await play({ files: [at("a")] }, ...keys);
  return read(at("a"));
}

test.each([
  ["caf\xe9 \xff\x00\n", "X", "Xcaf\xe9 \xff\x00\n"],
  ["\xff\xfe\xe8\x00\n\x00", "X", "\xff\xfeX\x00\xe8\x00\n\x00"],
  ["\xef\xbb\xbfa\n", "X", "\xef\xbb\xbfXa\n"],
  ["a\r\nb", "X", "Xa\r\nb"],
  ["a\r\nb\nc\r\n", "X enter", "X\r\na\r\nb\nc\r\n"],
  ["a\rb\r", "X enter", "X\ra\rb\r"],
  ["", "X", "X\n"],
  ["a\n", "alt-> X", "a\nX\n"],
  ["a\n", "alt-a backspace", ""],
  ["a\n", "alt-a X", "X\n"],
  ["token\n", "ctrl-end backspace", "token"],
  ["token\r\n", "end delete X", "tokenX"],
  ["token\n", "ctrl-end backspace backspace ctrl-s X", "tokeX"],
  ["token\n", "ctrl-end backspace ctrl-u X", "token\nX\n"],
  [LATIN, "é", `\xe9${LATIN}`],
  [LATIN, "語 ctrl-s n ctrl-u", LATIN],
  [LATIN, "語 ctrl-s y", Buffer.from(`語${LATIN}`).toString("latin1")],
  ["a\nb\r\n", ":set-line-ending 'crlf' enter", "a\r\nb\r\n"],
  ["a\r\nb\n", ":set-line-ending 'cr' enter", "a\rb\r"],
  ["\xc3\xa9\n", ":set-encoding 'iso-8859-1' enter c", "\xe9\n"],
  ["\xc3\xa9\n", ":set-encoding 'iso-8859-1' enter r X", "X\xc3\xa9\n"],
  ["\xc3\xa9\n", ":set-encoding 'iso-8859-1' enter r ctrl-u X", "X\xc3\xa9\n"],
  ["\xc3\xa9\n", ":set-encoding 'iso-8859-1' enter r ctrl-u ctrl-r X", "X\xc3\xa9\n"],
])("%j with %s is saved as %j", async (content, keys, result) => {
  expect(await saved(content, keys, "ctrl-s")).toBe(result);
});

test("any bytes survive open, edit, undo and save", async () => {
  const pieces = [
    "\xff\xfe",
    "\xfe\xff",
    "\xef\xbb\xbf",
    "\r",
    "\n",
    "\0",
    "a\0",
    "\x82\xa0",
    "\xc3\xa9",
    LATIN,
  ];
  const piece = fc.oneof(
    fc.constantFrom(...pieces),
    fc.nat(255).map((byte) => String.fromCharCode(byte)),
  );
  const edit = fc.constantFrom("X", "enter", "delete", "ctrl-k", "alt->", "backspace", "down");
  await fc.assert(
    fc.asyncProperty(fc.array(piece), fc.array(edit, { maxLength: 5 }), async (parts, edits) => {
      expect(
        await saved(
          parts.join(""),
          edits,
          edits.map(() => "ctrl-u"),
          "ctrl-s",
        ),
      ).toBe(parts.join(""));
    }),
    { numRuns: 60 },
  );
});

test.each([
  ["X ctrl-u ctrl-q", "quit"],
  ["X ctrl-s ctrl-u Y ctrl-q", "end-of-input"],
  ["X ctrl-q ctrl-q", "quit"],
  ["X ctrl-q left ctrl-q", "end-of-input"],
])("%s ends by %s", async (keys, ending) => {
  const kiro = live({ files: [folderWith({ a: "a\n" })("a")] });
  kiro.send(keys);
  expect(await kiro.end()).toBe(ending);
});

describe("names", () => {
  test("another file is replaced only after a yes", async () => {
    const at = folderWith({ a: "old" });
    await play({ text: "new\n" }, "ctrl-s", paste(at("a")), "enter n");
    expect(read(at("a"))).toBe("old");
    await play({ text: "new\n" }, "ctrl-s", paste(at("a")), "enter y");
    expect(read(at("a"))).toBe("new\n");
  });

  test("a missing folder is created on request", async () => {
    const at = folderWith();
    const refused = await look({ files: [at("x/y/a")], size: { columns: 200, rows: 24 } }, "X ctrl-s n");
    expect(refused.text).toMatch(/\[\+\].*no such file or folder/s);
    await play({ files: [at("x/y/a")] }, "X ctrl-s y");
    expect(read(at("x/y/a"))).toBe("X\n");
  });

  test("a failure still shows after further typing", async () => {
    const screen = await look({ files: [folderWith()("none/a")] }, "X ctrl-s n Y");
    expect(screen.text).toContain("[+] [save failed]");
  });

  test("a read-only file shows as such", async () => {
    const at = folderWith({ a: "a\n" });
    chmodSync(at("a"), 0o444);
    expect((await look({ files: [at("a")] })).text).toContain("[read-only]");
  });

  test("a dangling link survives", async () => {
    const at = folderWith();
    symlinkSync("target", at("link"));
    await play({ files: [at("link")] }, "X ctrl-s Y ctrl-s");
    expect([lstatSync(at("link")).isSymbolicLink(), read(at("target"))]).toEqual([true, "XY\n"]);
  });

  test("a mere touch raises no question", async () => {
    const at = folderWith({ a: "a\n" });
    const kiro = live({ files: [at("a")] });
    kiro.send("X");
    await kiro.sees("Xa");
    utimesSync(at("a"), 1, 1);
    kiro.send("ctrl-s ctrl-q");
    expect([await kiro.ended, read(at("a"))]).toEqual(["quit", "Xa\n"]);
  });

  test("a change on disk while the offer of UTF-8 stands is not overwritten", async () => {
    const at = folderWith({ a: bytes(LATIN) });
    const kiro = live({ files: [at("a")] });
    kiro.send("語 ctrl-s");
    await kiro.sees("Save as UTF-8?");
    writeFileSync(at("a"), "theirs\n");
    kiro.send("y");
    await kiro.sees("Overwrite?");
    await kiro.end();
    expect(read(at("a"))).toBe("theirs\n");
  });
});

describe("during a slow save", () => {
  async function saving() {
    const at = folderWith({ a: "a\n" });
    const disk = slowSave();
    const kiro = live({ files: [at("a")], host: disk.host, size: { columns: 200, rows: 24 } });
    kiro.send("X ctrl-s");
    await Promise.all([disk.reached(), kiro.sees("Xa")]);
    return { at, disk, kiro };
  }

  test.each([
    ["Y", "XYa\n"],
    ["ctrl-u", "a\n"],
  ])("%s is taken, and stays unsaved", async (keys, text) => {
    const { at, disk, kiro } = await saving();
    kiro.send(keys);
    await until(() => kiro.editor.text() === text);
    disk.release();
    await kiro.sees(/\[\+\].*Saved/s);
    expect(read(at("a"))).toBe("Xa\n");
    kiro.send("ctrl-s ctrl-q");
    expect([await kiro.ended, read(at("a"))]).toEqual(["quit", text]);
  });

  test.each([
    ["ctrl-q", "quit"],
    [":abort", "abort"],
    ["alt-w ctrl-q", "quit"],
  ])("%s lets it finish", async (keys, ending) => {
    const { at, disk, kiro } = await saving();
    kiro.send(keys);
    await (ending === "abort"
      ? until(() => kiro.screen.terminal.buffer.active.type === "normal")
      : kiro.sees("Waiting"));
    disk.release();
    expect([await kiro.ended, read(at("a"))]).toEqual([ending, "Xa\n"]);
  });

  test.each(["ctrl-q ctrl-q ctrl-q", "alt-w y ctrl-q"])(
    "%s discards nothing if it then fails",
    async (keys) => {
      const { at, disk, kiro } = await saving();
      kiro.send(keys);
      await kiro.sees("Waiting for the disk");
      disk.release(failure("ENOSPC"));
      await kiro.sees(/Xa.*\[\+\].*no space left/s);
      kiro.send("ctrl-q");
      await kiro.sees(/no space left.*Unsaved changes/s);
      expect([await kiro.end(), read(at("a")), readdirSync(at())]).toEqual(["end-of-input", "a\n", ["a"]]);
    },
  );
});

describe("a large file", () => {
  const LARGE = "a line of text\n".repeat(400_000);

  test("is saved whole when the save comes during the load", async () => {
    const at = folderWith({ a: LARGE });
    const kiro = live({ files: [at("a")] });
    kiro.send("X ctrl-s ctrl-q");
    expect([await kiro.ended, read(at("a")) === `X${LARGE}`]).toEqual(["quit", true]);
  });

  test("that could not be read to its end is never saved", async () => {
    const at = folderWith({ a: LARGE });
    const { host } = slowDisk("stat", /^$/);
    const { open } = host.files;
    host.files.open = async (...args) => {
      const handle = await open(...args);
      let reads = 0;
      return {
        ...handle,
        read: (...more) => (reads++ ? Promise.reject(failure("EIO")) : handle.read(...more)),
      };
    };
    const screen = await look({ files: [at("a")], host }, "X ctrl-s :save-as");
    expect(screen.text).toMatch(/\[incomplete\].*only a part/s);
    expect([read(at("a")) === LARGE, readdirSync(at())]).toEqual([true, ["a"]]);
  });
});
