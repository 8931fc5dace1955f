import { emitKeypressEvents } from "node:readline";
import { PassThrough } from "node:stream";
import blessed from "blessed";
import { BlessedAdapter, fromReadline, InputParser, keys } from "../../src/input/index.ts";

const TYPED = "aZ<é😀 \r\n\t\x7f\x08\0\x1f\x01\x1bk\x1bN\x1bP\x1b[1;5C\x1bOH\x1b[3~\x1b[Z\x1bOP";
const MEANT = keys(
  "a Z < é 😀 space enter ctrl-j tab backspace ctrl-h ctrl-space ctrl-? ctrl-a alt-k alt-shift-n alt-shift-p " +
    "ctrl-right home delete shift-tab f1",
);

async function send(input, chunks) {
  for (const chunk of chunks) {
    input.write(chunk);
    await new Promise(setImmediate);
  }
}

test("readline's keypresses become keys", async () => {
  const input = new PassThrough();
  const events = [];
  emitKeypressEvents(input);
  input.on("keypress", (text, key) => events.push(fromReadline(text, key)));
  await send(input, [TYPED, "\x1b<\x1b[99~\x1b[200~"]);
  expect(events).toEqual([...MEANT, ...keys("alt-<"), undefined, undefined]);
});

test("a keypress with no bytes goes by its name", () => {
  const made = [{ name: "u", ctrl: true }, { name: "return" }, { name: "left", meta: true }];
  expect(made.map((key) => fromReadline(undefined, key))).toEqual(keys("ctrl-u enter alt-left"));
  expect(fromReadline(undefined, { name: "undefined" })).toBeUndefined();
});

describe("blessed", () => {
  async function through(...chunks) {
    const input = new PassThrough();
    const program = blessed.program({ input, output: new PassThrough(), terminal: "xterm", tput: false });
    const adapter = new BlessedAdapter();
    const events = [];
    program.on("keypress", (text, key) => events.push(adapter.keypress(text, key)));
    program.on("mouse", (data) => events.push(adapter.mouse(data)));
    await send(input, chunks);
    program.destroy();
    return events.filter(Boolean);
  }

  test("keypresses become keys, each once", async () => {
    expect(await through(TYPED, "\x1b")).toEqual([...MEANT, ...keys("escape")]);
  });

  test("mouse events are those that the parser gives", async () => {
    const reports = ["<0;10;5M", "<32;11;5M", "<0;11;5m", "<35;2;2M", "<81;1;1M", "<66;1;1M", "M$*%"].map(
      (report) => `\x1b[${report}`,
    );
    expect(await through(...reports)).toEqual(new InputParser().feed(reports.join("")));
  });

  test("other mouse protocols go by blessed's reading", async () => {
    expect(await through("\x1b[34;10;5M", "\x1b[97;1;1M")).toMatchObject([
      { action: "press", button: "right", column: 9, row: 4 },
      { action: "press", button: "wheel-down" },
    ]);
  });
});
