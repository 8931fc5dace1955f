import { PassThrough, Writable } from "node:stream";
import blessed from "blessed";
import { TextArea } from "../../src/blessed/index.ts";
import { encode } from "../../src/input/index.ts";
import { script, until } from "../support/editing.ts";
import { Emulator } from "../support/emulator.ts";

const screens = [];
afterEach(() => {
  for (const screen of screens.splice(0)) screen.destroy();
});

/** A real blessed screen between an emulator and a stream of bytes. */
export function stage({ columns = 30, rows = 8, ...options } = {}) {
  const emulator = new Emulator(columns, rows);
  const input = new PassThrough();
  const output = new Writable({
    write(data, _, done) {
      void emulator.write(data);
      done();
    },
  });
  Object.assign(output, { isTTY: true, columns, rows });
  const screen = blessed.screen({
    input,
    output,
    terminal: "xterm",
    forceUnicode: true,
    fullUnicode: true,
    ...options,
  });
  screens.push(screen);
  const raw = (bytes) => void input.emit("data", Buffer.from(bytes));
  return {
    screen,
    emulator,
    input,
    raw,
    /** All in one chunk, as when typed ahead. */
    send: (...parts) => raw(Buffer.concat(script(...parts).map((event) => encode(event)))),
    area: (more = {}) => new TextArea({ parent: screen, ...more }),
    async look() {
      screen.render();
      screen.program.flush();
      await emulator.write("");
      return emulator.rows;
    },
    sees: (text) =>
      until(
        () => emulator.text.includes(text),
        () => `no ${text} in\n${emulator.text}`,
        5000,
      ),
    resize(columns, rows) {
      emulator.terminal.resize(columns, rows);
      Object.assign(output, { columns, rows }).emit("resize");
    },
  };
}
