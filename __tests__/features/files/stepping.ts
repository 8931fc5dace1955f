/**
 * Runs a live editor on a real folder, one step at a time. The test moves the clock, reports changes to the
 * watchers, and holds or fails single calls to the disk. So a race has the same outcome on any machine.
 */

import { existsSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { createNodeHost } from "../../../src/node/host.ts";
import { folderWith, live } from "../../support/editing.ts";
import { failure } from "../../support/slow-disk.ts";

const PATH_CALLS = [
  "stat",
  "lstat",
  "readlink",
  "realpath",
  "readdir",
  "rename",
  "unlink",
  "mkdir",
  "isWritable",
];
const HANDLE_CALLS = ["read", "write", "stat", "truncate", "chmod", "chown", "close"];
/** A timer this short is for a frame, and every step waits for it. */
const FRAME_MILLISECONDS = 50;
const MAX_CALLS_IN_A_STEP = 1000;

/** The first block of this text ends with a line, and the rest loads in the background. */
export const LARGE = `${"x".repeat(63)}\n`.repeat(20_000);
/** A save and a reload each make this call after their check of the file `a`, and before they act. */
export const LOCATING = /^realpath .*\/a$/;
export const RENAMING = /^rename .*\.new$/;
export const READING = /^read .*\/a$/;

export const read = (path) => readFileSync(path, "latin1");

let writes = 0;
/** Writes as another program does. Each write gets a time of its own, however coarse the system's clock is. */
export function write(path, text) {
  writeFileSync(path, text, "latin1");
  utimesSync(path, ++writes, writes);
}

export class SteppedHost {
  readonly host;
  readonly watchers = new Set<() => void>();
  readonly timers = new Set<{ due: number; milliseconds: number; task: () => void }>();
  /** Each entry is the name of a call and its path. */
  calls: string[] = [];
  #traps = [];
  readonly #underWay = new Set<Promise<unknown>>();
  #now = Date.now();

  constructor() {
    const node = createNodeHost();
    const wrap = (target, names, path?) =>
      Object.fromEntries(
        names.map((name) => [
          name,
          (...args) => this.#call(`${name} ${path ?? args[0]}`, () => target[name](...args)),
        ]),
      );
    const files = {
      ...node.files,
      ...wrap(node.files, PATH_CALLS),
      open: async (path, ...rest) => {
        const handle = await this.#call(`open ${path}`, () => node.files.open(path, ...rest));
        return { ...wrap(handle, HANDLE_CALLS, path), sync: () => this.#call(`sync ${path}`, () => {}) };
      },
      hasExtendedAttributes: async () => false,
      isHeldByCaller: async () => false,
      // As on a real disk, nothing can be watched in a folder that is not there.
      watch: (path, listener) => (existsSync(dirname(path)) ? keep(this.watchers, listener) : () => {}),
    };
    const after = (milliseconds, task) =>
      keep(this.timers, { due: this.#now + milliseconds, milliseconds, task });
    const soon = (task) => after(0, task);
    this.host = { files, ...wrap(node, ["editorConfig"]), now: () => this.#now, after, soon };
  }

  /** Holds the next call that matches, after letting `skip` of them pass. With a code, `release` fails it. */
  hold(pattern: RegExp, skip = 0) {
    const trap = { pattern, skip, isReached: false, opened: undefined, release: (_code?: string) => {} };
    trap.opened = new Promise((resolve) => {
      trap.release = (code) => {
        if (!code) this.#traps = this.#traps.filter((other) => other !== trap);
        resolve(code);
      };
    });
    this.#traps.push(trap);
    return trap;
  }

  fail(pattern: RegExp, skip = 0, code = "EIO") {
    const trap = this.hold(pattern, skip);
    trap.release(code);
    return trap;
  }

  /** Resolves when all that can happen without a key, a release or a wait has happened. */
  async settle(milliseconds = 0) {
    const end = this.#now + milliseconds;
    this.calls = [];
    for (;;) {
      do {
        await Promise.allSettled(this.#underWay);
        await nextTurn();
      } while (this.#underWay.size > 0);
      if (this.calls.length > MAX_CALLS_IN_A_STEP) throw new Error("The editor never comes to rest");
      const [timer] = [...this.timers]
        .filter(({ due, milliseconds }) => due <= end || milliseconds <= FRAME_MILLISECONDS)
        .sort((a, b) => a.due - b.due);
      this.#now = Math.max(this.#now, timer?.due ?? end);
      if (!timer) return;
      this.timers.delete(timer);
      timer.task();
    }
  }

  async #call(name: string, act) {
    // An endless loop is left hanging here, so that it does not outlive its test.
    if (this.calls.push(name) > MAX_CALLS_IN_A_STEP) await new Promise(() => {});
    const trap = this.#traps.find((trap) => trap.pattern.test(name) && trap.skip-- === 0);
    if (trap) {
      trap.isReached = true;
      const code = await trap.opened;
      if (code) throw failure(code);
    }
    const call = act();
    this.#underWay.add(call);
    try {
      return await call;
    } finally {
      this.#underWay.delete(call);
    }
  }
}

function keep<T>(set: Set<T>, item: T) {
  set.add(item);
  return () => void set.delete(item);
}

/** Every method returns once the editor has come to rest, and gives the screen. */
export async function stepped(options, disk = new SteppedHost()) {
  const kiro = live({ size: { columns: 200, rows: 16 }, ...options, host: disk.host });
  let hasEnded = false;
  const noteEnd = () => {
    hasEnded = true;
  };
  kiro.ended.then(noteEnd, noteEnd);
  const wait = async (milliseconds = 0): Promise<string> => {
    await disk.settle(milliseconds);
    await kiro.screen.write("");
    // An editor that has crashed leaves an empty screen, which must not pass for one without a warning.
    if (hasEnded) await kiro.ended;
    return kiro.screen.text;
  };
  const press = (...keys) => {
    kiro.send(...keys);
    return wait();
  };
  await wait();
  return {
    disk,
    editor: kiro.editor,
    ended: kiro.ended,
    text: () => kiro.editor.text(),
    wait,
    press,
    release(trap, code?) {
      if (!trap.isReached) throw new Error(`No call has matched ${trap.pattern}`);
      trap.release(code);
      return wait();
    },
    /** Tells the watchers of a change, and gives the editor the time to look. */
    notice() {
      for (const listener of [...disk.watchers]) listener();
      return wait(1000);
    },
    /** Tells whether keys are taken at once. The event that finds this out has no effect. */
    async isListening() {
      let isTaken = false;
      kiro.send({
        type: "focus",
        get focused() {
          isTaken = true;
          return false;
        },
      });
      await disk.settle();
      return isTaken;
    },
    hasEnded: () => hasEnded,
    async end() {
      const ended = kiro.end();
      await wait(1000);
      return ended;
    },
  };
}

/** Makes a folder with these files, and opens those in `open`. The store is in that folder too. */
export async function editing(files, { open = ["a"], disk = new SteppedHost(), ...more } = {}) {
  const at = folderWith(files);
  const options = { files: open.map((name) => at(name)), stateFolder: at("state"), ...more };
  return { ...(await stepped(options, disk)), at, options };
}

/** Opens a large file `a`, and holds its load after the first block. */
export async function loading(files = {}, options = {}) {
  const disk = new SteppedHost();
  const load = disk.hold(READING, 1);
  return { ...(await editing({ a: LARGE, ...files }, { ...options, disk })), load };
}
