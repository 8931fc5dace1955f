import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { EventQueue } from "../../src/node/event-queue.ts";
import { Editor, keys } from "../../src/node/index.ts";
import { Emulator } from "./emulator.ts";

export const paste = (text) => ({ type: "paste", text });
export const resize = (columns, rows) => ({ type: "resize", columns, rows });
export const mouse = (action, column, row, more = {}) => ({
  type: "mouse",
  action,
  button: "left",
  column,
  row,
  ctrl: false,
  alt: false,
  shift: false,
  ...more,
});

/** Key names, with 'quoted text' typed as it is and :name run from the palette. Other parts are events. */
export function script(...parts) {
  const typed = (text) => [...text].flatMap((character) => keys(character === " " ? "space" : character));
  return parts.flat().flatMap((part) => {
    if (typeof part !== "string") return [part];
    return (part.match(/'[^']+'|\S+/g) ?? []).flatMap((word) => {
      if (/^'.+'$/.test(word)) return typed(word.slice(1, -1));
      return /^:\w/.test(word) ? [...keys("f2"), ...typed(word.slice(1)), ...keys("enter")] : keys(word);
    });
  });
}

/** Plays a script into a discard sink. */
export async function play(options, ...parts) {
  const editor = new Editor({ input: script(...parts), output: { write: () => true }, ...options });
  await editor.edit();
  return editor;
}

/** Plays a script, and gives the last screen before the editor left it. */
export async function look(options, ...parts) {
  const { columns, rows } = options.size ?? { columns: 80, rows: 24 };
  const written = [];
  const editor = await play({ output: { write: (data) => written.push(data) }, ...options }, ...parts);
  const screen = new Emulator(columns, rows);
  await screen.write(written.slice(0, -1).join(""));
  return Object.assign(screen, { editor, written });
}

/** Lets time pass on the clock that the editors of this process go by. To wait for an outcome, use `until`. */
export const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

export async function until(test, describe = () => String(test), milliseconds = 30_000) {
  for (const deadline = Date.now() + milliseconds; !(await test()); ) {
    if (Date.now() > deadline) throw new Error(`Timed out: ${describe()}`);
    await pause(5);
  }
}

/** An editor that runs while the test goes on, shown on an emulator. */
export function live(options = {}) {
  const { columns, rows } = options.size ?? { columns: 80, rows: 24 };
  const screen = new Emulator(columns, rows);
  const input = new EventQueue();
  const editor = new Editor({ input, output: { write: (data) => void screen.write(data) }, ...options });
  const ended = editor.edit();
  const shows = (wanted) =>
    typeof wanted === "string" ? screen.text.includes(wanted) : wanted.test(screen.text);
  return {
    editor,
    screen,
    ended,
    send(...parts) {
      for (const event of script(...parts)) {
        if (event.type === "resize")
          screen.terminal.resize(Math.max(1, event.columns), Math.max(1, event.rows));
        input.push(event);
      }
    },
    sees: (wanted) =>
      until(
        () => shows(wanted),
        () => `no ${wanted} in\n${screen.text}`,
      ),
    /** Ends the input, as a hang-up does. */
    end() {
      input.end();
      return ended;
    },
  };
}

const folders = [];
afterAll(() => {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
});

/** A new folder with these files. Returns a function from a name in it to the whole path. */
export function folderWith(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "kiro-")));
  folders.push(folder);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return (name = "") => join(folder, name);
}
