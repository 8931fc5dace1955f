import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { Store } from "../../../src/files/store/store.ts";
import { nodeFileSystem } from "../../../src/node/file-system.ts";
import { EditDiff } from "../../../src/text/edit-diff.ts";
import { Rope } from "../../../src/text/rope.ts";
import { Selection } from "../../../src/text/selection.ts";
import { TextBuffer } from "../../../src/text/text-buffer.ts";
import { scheduler } from "../../support/scheduler.ts";

const roots = [];
afterAll(() => {
  for (const root of roots) fs.rmSync(root, { recursive: true, force: true });
});

/** Too large for an open log to keep its text, or to hash it at once. */
export const LARGE = "0123456789abcde\n".repeat(70_000);
/** Too large for a closed log to keep its text. */
export const HUGE = LARGE.repeat(8);
export const TOO_LARGE = Rope.of("").concat(Array(33).fill(Rope.of("x".repeat(2 ** 20))));
export const keptPath = (notice) => notice.slice(notice.indexOf("/"));

/** Options for a process that awaits `before(call, file)` ahead of each call that the store's safety rests on. */
export function hooked(before) {
  const after =
    (call, perform, file = undefined) =>
    async (...args) => {
      await before(call, file ?? args[0]);
      return perform(...args);
    };
  return {
    async open(file, mode, permissions) {
      const handle = await after(mode, nodeFileSystem.open)(file, mode, permissions);
      return { ...handle, write: after("write", handle.write, file) };
    },
    rename: after("rename", nodeFileSystem.rename),
    unlink: after("unlink", nodeFileSystem.unlink),
    onSync: (file) => before("sync", file),
  };
}

/** Ids above any that a real process can have. */
const FIRST_PROCESS_ID = 5_000_000;

/** A real folder with a file and a store, and processes that can be made to die. */
export class World {
  root = fs.mkdtempSync(path.join(os.tmpdir(), "kiro-store-"));
  folder = path.join(this.root, "state");
  file = path.join(this.root, "a.txt");
  notices = [];
  alive = new Set();
  started = 0;
  clock = Date.now();

  constructor(content) {
    roots.push(this.root);
    if (content !== undefined) fs.writeFileSync(this.file, content);
  }

  files(folder = "history") {
    const parent = path.join(this.folder, folder);
    return fs.existsSync(parent) ? fs.readdirSync(parent).map((name) => path.join(parent, name)) : [];
  }

  /** The logs that are not empty. */
  logs() {
    return this.files().filter((file) => file.endsWith(".log") && fs.statSync(file).size > 0);
  }

  holds(text) {
    return [...this.files(), ...this.files("kept")].some((file) => {
      try {
        return fs.readFileSync(file).includes(text);
      } catch (error) {
        // A live process removes the logs that it has replaced.
        if (error.code === "ENOENT") return false;
        throw error;
      }
    });
  }

  /** Its timers run only when the test says so, and once it is killed it does nothing more. */
  process({ capacity, onSync, ...overrides } = {}) {
    const processId = FIRST_PROCESS_ID + this.started++;
    const timers = new Set();
    const busy = new Set();
    this.alive.add(processId);
    const mortal = (target) =>
      Object.fromEntries(
        Object.entries(target).map(([name, member]) => [
          name,
          !/^(open|write|rename|unlink|mkdir)$/.test(name)
            ? member
            : (...args) => {
                if (!this.alive.has(processId)) return new Promise(() => {});
                const call = member(...args);
                busy.add(call);
                return name === "open"
                  ? call.then((handle) => mortal({ ...handle, sync: async () => onSync?.(args[0]) }))
                  : call;
              },
        ]),
      );
    const store = new Store({
      fs: mortal({ ...nodeFileSystem, processId, isProcessAlive: (id) => this.alive.has(id), ...overrides }),
      scheduler: {
        ...scheduler,
        now: () => (this.clock += 0.01),
        after(delay, task) {
          const timer = { delay, task };
          timers.add(timer);
          return () => timers.delete(timer);
        },
      },
      folder: this.folder,
      notify: (message) => this.notices.push(message),
      capacity,
    });
    this.clock += 10_000;
    const kill = async () => {
      this.alive.delete(processId);
      await Promise.allSettled(busy);
    };
    return { store, timers, kill };
  }

  /** An editor whose store is still being read. */
  start({ file = this.file, limit, before, ...options } = {}) {
    const editor = new Editor(this, this.process(options), file);
    if (limit !== undefined) editor.buffer.history.limit = limit;
    before?.(editor);
    editor.journal = editor.store.track(editor.buffer, file ?? undefined);
    return editor;
  }

  async open(options) {
    const editor = this.start(options);
    return Object.assign(editor, await editor.journal.ready);
  }

  /** The text that the next editor is offered, if any. */
  async offered(options) {
    const editor = await this.open(options);
    await editor.kill();
    return editor.recovery?.text.toString();
  }
}

class Editor {
  constructor(world, process, file) {
    Object.assign(this, process, { world, file });
    this.buffer = new TextBuffer(file && fs.existsSync(file) ? Rope.ofBytes(fs.readFileSync(file)) : "");
  }

  get text() {
    return this.buffer.text.toString();
  }

  replace(from, to, insert, run = false) {
    const diff = EditDiff.of(this.buffer.text, [{ from, to, insert }]);
    const [before, after] = [Selection.at(to, from), Selection.at(from + insert.length)];
    this.buffer.edit({ diff, before, after, time: Math.floor(++this.world.clock), kind: "type" }, run);
    return this;
  }

  type(text, run = false) {
    return this.replace(this.buffer.text.length, this.buffer.text.length, text, run);
  }

  writeFile(file = this.file) {
    const snapshot = this.buffer.snapshot();
    fs.writeFileSync(file, Buffer.concat([...snapshot.text.byteChunks()]));
    return snapshot;
  }

  save(file = this.file) {
    this.buffer.markSaved(this.writeFile(file));
    this.file = file;
    this.journal?.saved(file);
    return this;
  }

  /** The text now and after each undo, as far as they go. */
  undoAll() {
    const texts = [this.text];
    while (this.buffer.undo()) texts.push(this.text);
    return texts;
  }

  async quit({ cursor = 0, keepUnsaved = false } = {}) {
    await this.journal.close({ cursor, keepUnsaved });
    await this.kill();
  }

  /** Ends as after a signal, with no time for anything that is asynchronous. */
  async terminate() {
    this.store.flushNow();
    await this.kill();
  }

  async crash() {
    await this.journal.flush();
    await this.kill();
  }
}
