// Any events on a file that stays on disk in tiny pages, is counted slowly, and changes at random. Nothing fails, the
// text is what the same steps make of bytes in memory, a save writes such a text, and undoing gives the first bytes.

import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { hostWithLargeFiles, TINY_PAGES } from "../../__tests__/support/paging.ts";
import type { Document } from "../../src/editor/document.ts";
import { visit } from "../../src/editor/opening.ts";
import { UnreadText } from "../../src/text/pages.ts";
import { isStep, type TextBuffer } from "../../src/text/text-buffer.ts";
import { CHANGES, ChangingFile } from "../changing-file.ts";
import { confinedTo } from "../confined.ts";
import { PHRASES } from "../corpus/editor.ts";
import { actionsOf, COMMANDS, Driver, settings } from "../editing.ts";
import { bytesOf, Shadow } from "../shadow.ts";
import { shell } from "../shell.ts";

/** The other commands could reach other files, or save other bytes than the buffer's. */
const TOPICS = ["moving", "editing", "selecting", "clipboard", "lines", "searching"];
const NAMES = [
  "save",
  "reload",
  "undo",
  "redo",
  "split-right",
  "other-pane",
  "toggle-wrap",
  "filter-through",
  "record-macro",
  "play-macro",
];
const commands = COMMANDS.filter(({ name, topic = "" }) => TOPICS.includes(topic) || NAMES.includes(name));
/** The palette and the history reach any command or text, and Alt-W closes the buffer. */
const phrases = PHRASES.filter((phrase) => !/f2|alt-u|alt-w/.test(phrase));

const action = fc.oneof(
  { weight: 7, arbitrary: actionsOf(commands, phrases) },
  {
    weight: 4,
    arbitrary: fc.constantFrom(
      "ctrl-s",
      "ctrl-s y",
      "ctrl-s m",
      "ctrl-end",
      "x",
      "ctrl-u",
      "alt-g 9 9 enter",
    ),
  },
  { weight: 2, arbitrary: fc.record({ change: fc.constantFrom(...CHANGES), amount: fc.nat(300) }) },
  { weight: 2, arbitrary: fc.record({ wait: fc.constantFrom(0, 2, 20, "until idle", "for focus") }) },
);

function requireAmong(bytes: Buffer | undefined, allowed: readonly Buffer[] | undefined, what: string): void {
  if (!bytes || !allowed || allowed.some((each) => each.equals(bytes))) return;
  assert.equal(
    bytes.toString(),
    allowed.at(-1)?.toString(),
    `${what} is no text that the buffer should hold`,
  );
  assert.fail(`${what} differs in bytes that are not UTF-8`);
}

/** Gives false if a step needs a page that has changed on disk. That step must then change nothing. */
function undoAll(buffer: TextBuffer): boolean {
  for (;;) {
    const { text, history } = buffer;
    const { current } = history;
    try {
      if (!buffer.undo()) return true;
    } catch (error) {
      if (!(error instanceof UnreadText)) throw error;
      assert.ok(buffer.text === text && history.current === current, "A refused undo has changed the buffer");
      return false;
    }
  }
}

function checkSaves({ disk }: Document, file: ChangingFile, shadow: Shadow, failures: unknown[]): void {
  const save = disk.save.bind(disk);
  disk.save = async (request) => {
    const held = shadow.now?.flatMap((bytes) => [bytes, Buffer.concat([bytes, Buffer.from("\n")])]);
    const { changes } = file;
    const result = await save(request);
    if (result.kind !== "saved" || file.changes !== changes) return result;
    file.note();
    try {
      requireAmong(readFileSync(file.path), held, "What was saved");
    } catch (error) {
      failures.push(error);
    }
    return result;
  };
}

export default fc.asyncProperty(
  fc.record({
    lines: fc.integer({ min: 10, max: 400 }),
    hasRoom: fc.boolean(),
    delay: fc.constantFrom(0, 3, 25),
  }),
  settings,
  fc.array(action, { maxLength: 40, size: "max" }),
  async ({ lines, hasRoom, delay }, settings, actions) => {
    const folder = realpathSync(mkdtempSync(join(tmpdir(), "kiro-fuzz-")));
    const file = new ChangingFile(join(folder, "a.log"), lines);
    const slow = hostWithLargeFiles((name, perform) =>
      name === "measure" ? sleep(delay).then(perform) : perform(),
    );
    const paging = { ...TINY_PAGES, folders: hasRoom ? [folder] : [] };
    const host = confinedTo(folder, { ...slow, editorConfig: undefined, shell });
    const driver = new Driver({ host, settings, paging }, true);
    const { workspace, failures } = driver;
    const { tasks } = workspace;
    const onRejection = (error: unknown) => failures.push(error);
    const idle = async () => {
      while (!tasks.isIdle) await tasks.progress();
    };
    process.on("unhandledRejection", onRejection);
    try {
      const document = await visit(workspace, file.path);
      const { buffer } = document;
      const shadow = new Shadow(buffer, file.versions);
      let isEdited = false;
      let mayBeLost = false;
      buffer.onChange(({ cause }) => {
        isEdited ||= isStep(cause) && buffer.history.current.kind !== "reload";
      });
      checkSaves(document, file, shadow, failures);
      driver.begin();
      for (const each of actions) {
        if (typeof each === "string" || !("change" in each || "wait" in each)) await driver.act(each);
        else if ("change" in each) {
          const isCopied = hasRoom && isEdited && tasks.isIdle;
          mayBeLost ||= !isCopied && (each.change === "truncate" || each.change === "rewrite");
          file.change(each.change, each.amount);
        } else if (each.wait === "for focus") await driver.act({ type: "focus", focused: true });
        else await (each.wait === "until idle" ? idle() : sleep(each.wait));
        requireAmong(bytesOf(buffer.text), shadow.now, "The text");
        if (buffer.text.length > 200_000) break;
      }
      await idle();
      await driver.act("escape escape escape");
      await idle();
      await document.disk.pages.count();
      assert.ok(mayBeLost || bytesOf(buffer.text), "The text cannot be read");
      requireAmong(bytesOf(buffer.text), shadow.now, "The last text");
      if (undoAll(buffer)) {
        assert.ok(mayBeLost || bytesOf(buffer.text), "The first text cannot be read");
        requireAmong(bytesOf(buffer.text), shadow.first, "The first text");
      } else assert.ok(mayBeLost, "An undo was refused");
      assert.deepEqual(failures, []);
    } finally {
      await driver.close();
      for (const { disk } of workspace.documents) disk.release();
      process.off("unhandledRejection", onRejection);
      rmSync(folder, { recursive: true, force: true });
    }
  },
);
