import { appendFileSync, readdirSync, readFileSync } from "node:fs";
import { MAX_TEXT } from "../../../src/files/store/log-writer.ts";
import { folderWith, live, look, play } from "../../support/editing.ts";
import { heldBack, hostWithLargeFiles, logLines, TINY_PAGES } from "../../support/paging.ts";

const LINE = `${"old ".repeat(255)}old\n`;
const LINES = MAX_TEXT / LINE.length + 1;
const host = hostWithLargeFiles((_, perform) => perform());

function place(content, more = {}) {
  const at = folderWith({ a: content });
  return { path: at("a"), options: { files: [at("a")], stateFolder: at("state"), host, ...more } };
}

const trim = `alt-g '${LINES + 1}' enter ctrl-shift-home backspace`;

test("a log that has lost more than a step can hold comes back, after growth and a second crash too", async () => {
  const { path, options } = place(`${LINE.repeat(LINES)}new\n`);
  expect((await look(options, trim, "A")).text).not.toContain("too large");
  appendFileSync(path, "more\n");
  await play(options, "y B");
  await play(options, "y ctrl-s");
  expect(readFileSync(path, "utf8").slice(0, 100)).toBe("ABnew\nmore\n");
});

test("such a deletion is set aside if it would divide a character that growth has completed", async () => {
  const last = Buffer.from("é\n");
  const { path, options } = place(Buffer.concat([Buffer.from(LINE.repeat(LINES)), last.subarray(0, 1)]));
  await play(options, "ctrl-end ctrl-shift-home backspace A");
  appendFileSync(path, last.subarray(1));
  expect((await look(options)).text).toMatch(/has changed since.*kept/s);
});

test("edits from during the count are offered when the file is opened at its last line", async () => {
  const { path, options } = place(logLines(1, 3001), { paging: TINY_PAGES });
  const kiro = live({ ...options, host: heldBack("measure").host });
  kiro.send("A");
  await kiro.end();
  expect((await look({ ...options, files: [{ path, line: 9999 }] })).text).toContain("Recover unsaved");
});

test.each(["after", "during"])(
  "with no undo steps, declined edits from %s the count leave the text alone and are set aside",
  async (when) => {
    const log = logLines(1, 3001);
    const { options } = place(log, { paging: TINY_PAGES });
    const kiro = live(when === "during" ? { ...options, host: heldBack("measure").host } : options);
    kiro.send(when === "during" ? "A" : "alt-g '3000' enter A");
    await kiro.sees("Aline");
    await kiro.end();
    const next = live({ ...options, settings: { history_limit: 0 } });
    await next.sees("Recover unsaved");
    next.send("n");
    await next.sees("do not fit in the history");
    expect(next.editor.text() === log).toBe(true);
    await next.end();
    expect(readdirSync(`${options.stateFolder}/kept`)).toHaveLength(1);
  },
);
