import { execFileSync } from "node:child_process";
import { closeSync, existsSync, openSync, readdirSync, readFileSync, writeSync } from "node:fs";
import { Finder } from "../../../src/features/search/finder.ts";
import { openDictionary } from "../../../src/node/dictionary.ts";
import { EventQueue } from "../../../src/node/event-queue.ts";
import { folderWith, live, mouse, paste, pause, until } from "../../support/editing.ts";
import { logLines, TINY_PAGES } from "../../support/paging.ts";
import { home } from "../../support/pty.ts";
import { filter, hostWithShell } from "../shell/shell.ts";

async function piping(first, { line = undefined, ...options } = {}) {
  const content = new EventQueue();
  let isClosed = false;
  content.close = () => {
    isClosed = true;
    content.end();
  };
  const write = (text) => content.push(Buffer.from(text));
  const output = [];
  const writeOnQuit = async (chunks) => void output.push(...chunks);
  write(first);
  const session = live({ piped: { content, index: 0, line }, writeOnQuit, ...options });
  await session.sees("[reading");
  return {
    ...session,
    write,
    close: content.close,
    isClosed: () => isClosed,
    output: () => Buffer.concat(output).toString(),
  };
}

describe("a live pipe", () => {
  test("grows without an undo step, and a cursor at the end follows", async () => {
    const kiro = await piping("one\n");
    kiro.send("'x' ctrl-end");
    await kiro.sees("2:1");
    kiro.write(logLines(0, 50));
    await kiro.sees(/line 49 [\s\S]*52:1/);
    kiro.send("ctrl-u");
    await until(() => kiro.editor.text() === `one\n${logLines(0, 50)}`);
    await kiro.end();
  });

  test("--follow starts at the end, and +LINE waits for its line without holding keys", async () => {
    const following = await piping("one\n", { follow: true });
    following.write("two\n");
    await following.sees("3:1");
    const waiting = await piping("one\n", { line: 3 });
    waiting.send(":toggle-escapes");
    await waiting.sees("Colour codes show as text");
    waiting.write("two\nthree\nfour\n");
    await waiting.sees("3:1");
    await Promise.all([following.end(), waiting.end()]);
  });

  test("a quit waits for the end, and passes on spilled text with its edits", async () => {
    const kiro = await piping("one\n", { paging: TINY_PAGES });
    kiro.write(logLines(0, 300));
    await kiro.sees("line 9");
    kiro.send("down down 'x' ctrl-q");
    await kiro.sees("Waiting for the end of the pipe");
    kiro.write("last\n");
    kiro.close();
    await kiro.ended;
    expect(kiro.output()).toBe(`one\n${logLines(0, 1)}x${logLines(1, 300)}last\n`);
  });

  test("Esc stops that wait, and stop-reading lets the part go", async () => {
    const kiro = await piping("one\n");
    kiro.send("ctrl-q ctrl-q");
    await kiro.sees("Esc stops");
    kiro.send("escape");
    await kiro.sees("Still reading");
    kiro.send(":stop-reading ctrl-q");
    await kiro.ended;
    expect(kiro.output()).toBe("one\n");
  });

  test("a text that a limit has cut off is passed on only after a yes", async () => {
    const kiro = await piping("one\n", { paging: { spoolLimit: 10 } });
    kiro.write(logLines(0, 9));
    await kiro.sees(/\[incomplete\][\s\S]*Stopped reading the pipe: its text is over the limit/);
    kiro.send("ctrl-q");
    await kiro.sees("Only a part of the pipe was read");
    kiro.send("y");
    await kiro.ended;
    expect(kiro.output()).toBe("one\n");
  });

  test("a save waits while the pipe floods, and closing the buffer ends the reading", async () => {
    const at = folderWith();
    const kiro = await piping("one\n", { writeOnQuit: undefined });
    kiro.send("ctrl-s", { type: "paste", text: at("a") });
    await kiro.sees("Save as:");
    kiro.send("enter");
    for (let count = 0; count < 5; count++) {
      kiro.write(logLines(0, 2000));
      await pause(20);
    }
    await kiro.sees("Saved");
    expect(readFileSync(at("a"), "utf8") === `one\n${logLines(0, 2000).repeat(5)}`).toBe(true);
    kiro.send("alt-w");
    await until(kiro.isClosed);
    await kiro.end();
  });

  test("what comes after a save is unsaved, and a line that the save met halfway stays whole", async () => {
    const at = folderWith();
    const kiro = await piping("one\n", { follow: true });
    kiro.write("tw");
    await kiro.sees("2:3");
    kiro.send("ctrl-s", { type: "paste", text: at("a") }, "enter");
    await kiro.sees("Saved");
    kiro.write("o\n");
    await kiro.sees(/\[\+\].*3:1/);
    expect(readFileSync(at("a"), "utf8")).toBe("one\ntw");
    kiro.send("ctrl-s");
    await until(() => readFileSync(at("a"), "utf8") === "one\ntwo\n");
    await kiro.end();
  });
});

describe.each([
  ["text that arrives", false],
  ["text that arrives after a save", true],
])("%s", (_, isSaved) => {
  const host = { ...hostWithShell(), openDictionary: () => openDictionary({}, require.resolve) };

  /** Runs the steps, with one more line arriving after each, and gives the text without those lines. */
  async function interleaved(first, steps, name = "a") {
    const kiro = await piping(first, { writeOnQuit: undefined, host });
    if (isSaved) {
      kiro.send("ctrl-s", paste(folderWith()(name)), "enter");
      await kiro.sees("Saved");
    } else kiro.send(":set-language 'shell' enter");
    try {
      for (const [index, [keys, shown]] of steps.entries()) {
        kiro.send(keys);
        await until(
          () => shown.test(kiro.screen.text),
          () => kiro.screen.text,
          5000,
        );
        kiro.write(`more cat ${index}\n`);
        await kiro.sees(`more cat ${index}`);
      }
    } finally {
      await kiro.end();
    }
    return kiro.editor.text().replace(/more cat \d\n/g, "");
  }

  test("does not stop a replace", async () => {
    const steps = [
      ["alt-r 'cat' enter 'horse' enter", /Replace\?/],
      ["y", /horse/],
      ["a", /Replaced 3 matches/],
    ];
    expect(await interleaved("cat cat\ncat\n", steps)).toBe("horse horse\nhorse\n");
  });

  test("does not end a drag", async () => {
    const steps = [
      [mouse("press", 70, 0), /1:4/],
      [[mouse("move", 70, 1), mouse("release", 70, 1), "X"], /oneX/],
    ];
    expect(await interleaved("one\ntwo\n", steps)).toBe("oneX\n");
  });

  test("does not keep a paste from being swapped", async () => {
    const steps = [
      ["ctrl-c down ctrl-c ctrl-y", /two[\s\S]*two/],
      ["alt-y", /one[\s\S]*one/],
    ];
    expect(await interleaved("one\ntwo\n", steps)).toBe("one\none\ntwo\n");
  });

  test("does not keep a second toggle from restoring a comment", async () => {
    const steps = [
      ["alt-;", /1 one/],
      ["alt-;", /#one/],
    ];
    expect(await interleaved("#one\n", steps, "a.sh")).toBe("#one\n");
  });

  test("does not throw a filter's output away", async () => {
    const steps = [
      [filter("sleep 0.6; tr a-z A-Z"), /Filtering/],
      [[], /ONE/],
    ];
    expect(await interleaved("one\n", steps)).toBe("ONE\n");
  });

  test("does not stop a correction of the spelling", async () => {
    const steps = [
      [":set-language 'text' enter :spelling", /receive/],
      ["enter", /1 receive/],
    ];
    expect(await interleaved("recieve\n", steps)).toBe("receive\n");
  });

  test("does not push a bookmark down", async () => {
    const steps = [
      ["ctrl-end :toggle-bookmark ctrl-home X", /Xone/],
      [":next-bookmark Y", /Ymore cat 0/],
    ];
    expect(await interleaved("one\n", steps)).toBe("Xone\nY");
  });

  test("does not close the history browser", async () => {
    const steps = [
      ["X alt-u", /History/],
      ["'no such step' escape Y", /XY/],
    ];
    expect(await interleaved("one\n", steps)).toBe("XYone\n");
  });

  test("does not end a block", async () => {
    const steps = [
      ["alt-c right", /1:2/],
      ["down X", /Xwo/],
    ];
    expect(await interleaved("one\ntwo\n", steps)).toBe("Xne\nXwo\n");
  });
});

test("what a save trims from the text of a pipe is not taken for more of it", async () => {
  const at = folderWith({ ".editorconfig": "[*]\ntrim_trailing_whitespace = true\n" });
  const kiro = await piping("one\n", { writeOnQuit: undefined });
  kiro.send("ctrl-s", paste(at("a")), "enter");
  await kiro.sees("Saved");
  kiro.write(`hit 1${" ".repeat(12)}\nhit 2\nhit 3\nhit 4\nlast\n`);
  await kiro.sees("last");
  kiro.send("alt-l 'hit' enter");
  await kiro.sees("4 lines");
  kiro.send("down ctrl-s");
  await kiro.sees("Saved");
  kiro.send("enter X");
  await kiro.sees("X");
  await kiro.end();
  expect(kiro.editor.text()).toBe("one\nhit 1\nXhit 2\nhit 3\nhit 4\nlast\n");
});

describe("a search with no match", () => {
  afterEach(() => jest.restoreAllMocks());

  async function searching(first) {
    const kiro = await piping(first);
    kiro.send("ctrl-g 'absent'");
    await kiro.sees(/absent +no match/);
    const grow = async (text) => {
      const { length } = kiro.editor.text();
      kiro.write(text);
      await until(() => kiro.editor.text().length > length);
    };
    return { ...kiro, grow };
  }

  test("does not go through all of a long line for each part of it", async () => {
    const kiro = await searching("word ".repeat(100_000));
    const first = jest.spyOn(Finder.prototype, "first");
    await kiro.grow("more");
    await until(() => first.mock.calls.length > 0);
    await kiro.end();
    expect(first.mock.calls[0][0]).toBeGreaterThan(400_000);
  });

  test("ends soon after Enter, however far the pipe is ahead", async () => {
    const kiro = await searching("one\n");
    let release = () => {};
    const held = new Promise<void>((resolve) => (release = resolve));
    let passes = 0;
    jest.spyOn(Finder.prototype, "first").mockImplementation(async () => {
      await held;
      if (++passes < 20) await kiro.grow("more\n");
      return undefined;
    });
    for (let count = 0; count < 10; count++) await kiro.grow("more\n");
    kiro.send("enter");
    await pause(20);
    release();
    await kiro.sees("No match for");
    await kiro.end();
    expect(passes).toBeLessThan(6);
  });
});

test("going to a line waits for it while the pipe floods", async () => {
  const kiro = await piping("one\n");
  kiro.send("alt-g '9000'");
  await kiro.sees("Go to line: 9000");
  kiro.send("enter");
  for (let count = 0; count < 5; count++) {
    await pause(20);
    kiro.write(logLines(0, 2000));
  }
  await until(
    () => kiro.screen.text.includes("9000:1"),
    () => kiro.screen.text,
    5000,
  ).finally(kiro.end);
});

describe("on a terminal", () => {
  const asking = "{ printf Password: > /dev/tty; read word < /dev/tty; echo got $word; cat hold; }";

  test.each([`${asking} | kiro`, `${asking} > fifo & exec kiro fifo`])(
    "the writer can ask: %s",
    async (line) => {
      const { sh, at } = home();
      execFileSync("mkfifo", [at("fifo"), at("hold")]);
      const hold = openSync(at("hold"), "r+");
      const kiro = sh(line);
      await kiro.sees("Password:");
      // By then the editor would have taken the keyboard.
      await pause(400);
      kiro.type("secret\r");
      await kiro.sees(/got secret[\s\S]*\[reading/);
      writeSync(hold, "more\n");
      await kiro.sees("more");
      kiro.type("\x11");
      await kiro.onScreen("normal");
      closeSync(hold);
      expect((await kiro.exited).exitCode).toBe(0);
    },
  );

  test("Ctrl-O on a named pipe whose writer is silent leaves the keys working", async () => {
    const { kiro: start, at } = home({ a: "text\n" });
    execFileSync("mkfifo", [at("fifo")]);
    const writer = openSync(at("fifo"), "r+");
    const kiro = start("a");
    await kiro.sees("text");
    kiro.type("\x0ffifo\r");
    await kiro.sees("[reading 0 KiB]");
    writeSync(writer, "late\r\n");
    await kiro.sees(/late[\s\S]*CRLF/);
    expect(await kiro.quit()).toBe(0);
    closeSync(writer);
  });

  test("a named pipe is not offered for reopening in another encoding", async () => {
    const { sh, at } = home();
    execFileSync("mkfifo", [at("fifo")]);
    const kiro = sh("echo text > fifo & exec kiro fifo");
    await kiro.sees("text");
    kiro.type("\x14set-encoding\rlatin1\r");
    await kiro.sees("The next save writes iso-8859-1");
    expect(await kiro.quit("\x11\x11")).toBe(0);
  });

  test("a crash loses neither an edit nor what came after it", async () => {
    const { sh, at, read } = home();
    execFileSync("mkfifo", [at("fifo")]);
    const writer = openSync(at("fifo"), "r+");
    const store = at(".local/state/kiro");
    const holds = (word) =>
      existsSync(store) &&
      readdirSync(store, { recursive: true, withFileTypes: true }).some(
        (entry) => entry.isFile() && readFileSync(`${entry.parentPath}/${entry.name}`).includes(word),
      );
    writeSync(writer, "first\n");
    const crashing = sh("exec kiro < fifo");
    await crashing.sees("first");
    crashing.type("my ");
    await until(() => holds("my "));
    writeSync(writer, "second\n");
    closeSync(writer);
    await until(() => holds("second"));
    crashing.child.kill("SIGKILL");
    await crashing.exited;
    const kiro = sh("kiro > out");
    await kiro.sees("Recover unsaved changes?");
    await kiro.quit("y\x11");
    expect(read("out")).toBe("my first\nsecond\n");
  });
});
