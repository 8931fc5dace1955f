/**
 * A random user, another program and an unreliable disk share one folder. After every step:
 *
 * 1. A file holds what the other program wrote, or a whole text of the buffer that the user asked to save there.
 * 2. A text of the other program is overwritten only if the user has seen it or has agreed.
 * 3. A line that was typed and is not saved leaves the buffer only by an undo or by an agreed reload.
 *
 * `SEED` picks other sessions, and `SESSIONS` says how many. A failure lists the steps that led to it.
 */

import { existsSync, readdirSync, rmSync } from "node:fs";
import { dirname } from "node:path";
import fc from "fast-check";
import { folderWith, paste } from "../../support/editing.ts";
import { READING, read, SteppedHost, stepped, write } from "./stepping.ts";

const RULES = "[*]\nend_of_line = crlf\ntrim_trailing_whitespace = true\n";
const NAMES = ["a", "b", "c", "new", "none/d", "ruled/e", "ruled/none/f"];
const SMALL = "one\ntwo\nthree\nend\n";
const LARGE = `${`${"x".repeat(999)}\n`.repeat(1100)}end\n`;
/** The store's own calls are left alone, since its faults have their own tests. */
const CALLS = ["stat", "realpath", "open", "read", "write", "sync", "rename"].map(
  (call) => new RegExp(`^${call} (?!.*/state\\b)`),
);

const tidied = (text) => text.replace(/ *\r?\n/g, "\r\n");
const brief = (text) => JSON.stringify(text?.replace(/(x{999}\r?\n)+/g, (all) => `<${all.length}>`));

class Session {
  readonly steps: string[] = [];
  readonly at;
  kiro;
  screen = "";
  /** This is what each file held after the last step. */
  readonly files = new Map<string, string | undefined>();
  /** These are the other program's texts that the user has neither seen nor given up. */
  readonly unseen = new Map<string, string>();
  /** Each save that may still be under way has the texts that the buffer has shown since it was asked for. */
  saves: { name: string; texts: Set<string> }[] = [];
  hasAgreed = false;
  unsavedLines: string[] = [];
  trap;

  constructor(
    readonly body: string,
    readonly dice: Iterator<number>,
  ) {
    this.at = folderWith({ a: body, b: "b\n", c: "c\n", "ruled/.editorconfig": RULES });
    for (const name of NAMES) this.files.set(name, this.onDisk(name));
  }

  get name() {
    return NAMES.find((name) => this.screen.includes(`\n ${this.at(name)} `));
  }

  onDisk(name) {
    return existsSync(this.at(name)) ? read(this.at(name)) : undefined;
  }

  pick<T>(...choices: T[]): T {
    return choices[this.dice.next().value % choices.length];
  }

  async run(length: number) {
    const disk = new SteppedHost();
    if (this.body === LARGE) {
      this.trap = disk.hold(READING, 1);
      this.steps.push("hold the load");
    }
    this.kiro = await stepped({ files: [this.at("a"), this.at("b")], stateFolder: this.at("state") }, disk);
    this.screen = await this.kiro.wait();
    for (let count = 0; count < length; count++) await this.#choose().then((act) => act.call(this));
    if (this.trap) await this.release();
    while (this.screen.includes("? y/n")) await this.step("cancel", this.kiro.press("escape"));
    await this.step("come back", this.kiro.press({ type: "focus", focused: true }));
    if (!/\[(\+|changed on disk|incomplete)\]/.test(this.screen) && this.onDisk(this.name) !== undefined)
      expect(brief(this.kiro.text())).toBe(brief(this.onDisk(this.name)));
    await this.kiro.end();
    expect(readdirSync(this.at(), { recursive: true }).filter((name) => /\.kiro-/.test(name))).toEqual([]);
  }

  async #choose() {
    const { type, save, saveAs, reload, travel, answer, change, notice, slowDown, release } = this;
    const world = [change, notice, this.trap ? release : slowDown];
    if (!(await this.kiro.isListening())) return this.pick(release, ...world);
    if (this.screen.includes("? y/n")) return this.pick(answer, answer, answer, answer, ...world);
    const user = [type, type, type, save, save, saveAs, reload, travel];
    return this.pick(...user, ...world, ...world);
  }

  async step(description: string, action: Promise<unknown>) {
    this.steps.push(description);
    this.#noteText();
    await action;
    this.#noteText();
    // The pause ends a run of typing, so that a waiting question comes up and takes its answer.
    this.screen = await this.kiro.wait(700);
    this.#noteText();
    this.#check();
    if (this.trap?.isReached || this.screen.includes("? y/n")) return;
    this.saves = [];
    this.hasAgreed = false;
  }

  #noteText() {
    const text = this.kiro.text();
    for (const { texts } of this.saves) texts.add(text);
    for (const [name, theirs] of this.unseen) if (theirs === text) this.unseen.delete(name);
  }

  #check() {
    expect(this.screen).not.toContain("Internal error");
    for (const name of NAMES) {
      const now = this.onDisk(name);
      if (now === this.files.get(name)) continue;
      const texts = this.saves.flatMap((save) => (save.name === name ? [...save.texts] : []));
      const chosen = name.startsWith("ruled/") ? texts.map(tidied) : texts;
      if (!chosen.includes(now)) throw new Error(`Nobody chose ${brief(now)} for ${name}`);
      if (!now.replaceAll("\r", "").includes(this.body))
        throw new Error(`${name} holds a part: ${brief(now)}`);
      if (this.unseen.delete(name) && !this.hasAgreed) throw new Error(`${name} was overwritten unasked`);
      this.files.set(name, now);
      this.unsavedLines = this.unsavedLines.filter((line) => !now.includes(line.trim()));
    }
    const text = this.kiro.text();
    for (const line of this.unsavedLines)
      if (!text.includes(line)) throw new Error(`The buffer has lost ${brief(line)}: ${brief(text)}`);
  }

  async type() {
    const words = `mine ${this.steps.length}.  `;
    await this.step(`type ${words}`, this.kiro.press("alt-<", paste(`${words}\n`)));
    const [line] = this.kiro.text().match(/^.*\r?\n/);
    expect(line).toContain(words);
    this.unsavedLines.push(line);
  }

  travel() {
    const key = this.pick("ctrl-u", "ctrl-u", "ctrl-r");
    this.unsavedLines = [];
    return this.step(key, this.kiro.press(key));
  }

  save() {
    // A save that follows a slow save-as may go to the new name.
    for (const name of [this.name, ...this.saves.map(({ name }) => name)])
      this.saves.push({ name, texts: new Set() });
    return this.step("save", this.kiro.press("ctrl-s"));
  }

  async saveAs() {
    const name = this.pick(...NAMES);
    await this.step("ask for a name", this.kiro.press(":save-as"));
    while (!(await this.kiro.isListening())) await this.release();
    if (!this.screen.includes("Save as:")) return;
    this.saves.push({ name, texts: new Set() });
    await this.step(`save as ${name}`, this.kiro.press(paste(this.at(name)), "enter"));
  }

  reload() {
    return this.step("reload", this.kiro.press(":reload"));
  }

  answer() {
    const key = this.pick("y", "y", "n", "escape", ...(this.screen.includes("m merge") ? ["m", "m"] : []));
    const isReload = this.screen.includes("Replace your unsaved changes");
    if (key === "y" && isReload) this.unsavedLines = [];
    else if (key === "y") this.hasAgreed ||= !this.screen.includes("Create it?");
    else if (key === "m") this.unseen.delete(this.name);
    else if (!isReload && this.saves.length === 1 && !this.trap?.isReached) this.saves = [];
    return this.step(`answer ${key}`, this.kiro.press(key));
  }

  change() {
    const name = this.pick(this.name, this.name, this.name, ...NAMES.slice(0, 3));
    const line = `theirs ${this.steps.length}.\n`;
    const text = this.pick(line + this.body, this.body + line, this.body + line, undefined);
    if (!existsSync(dirname(this.at(name)))) return undefined;
    if (text === undefined) rmSync(this.at(name), { force: true });
    else write(this.at(name), text);
    this.files.set(name, text);
    this.unseen.delete(name);
    // No lock is taken, so a write between a save's check and its rename may be overwritten.
    if (text && !(this.trap?.isReached && this.saves.length > 0)) this.unseen.set(name, text);
    return this.step(`another program makes ${name} ${brief(text)}`, Promise.resolve());
  }

  notice() {
    return this.step("tell the watchers", this.kiro.notice());
  }

  slowDown() {
    const [call, skip] = [this.pick(...CALLS), this.pick(0, 0, 1, 2)];
    this.trap = this.kiro.disk.hold(call, skip);
    this.steps.push(`hold ${call.source.split(" ")[0]} after ${skip}`);
  }

  release() {
    const { trap } = this;
    const code = trap.isReached ? this.pick(undefined, undefined, "EIO", "ENOSPC") : undefined;
    this.trap = undefined;
    trap.release(code);
    return this.step(`release ${code ?? ""}`, this.kiro.wait());
  }
}

describe.each([
  ["a small file", SMALL, 24, 50],
  ["a file that loads in the background", LARGE, 8, 16],
])("on %s", (_, body, sessions, length) => {
  const dice = fc.array(fc.noBias(fc.nat(10_000)), { minLength: 10 * length, maxLength: 10 * length });
  const samples = fc.sample(dice, Number(process.env.SESSIONS ?? sessions));

  test.each([...samples.keys()])("session %i loses and mixes no text", async (index) => {
    const session = new Session(body, samples[index].values());
    await session.run(length).catch((error) => {
      throw new Error([error.message, ...session.steps, session.screen].join("\n"));
    });
    rmSync(session.at(), { recursive: true });
  });
});
