/** A file has no hash if it is over 4 GiB, or if the editor ends before it has one. */

import { appendFileSync, readdirSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { readLog } from "../../../src/files/store/log-reader.ts";
import { folderWith, live, look, play, until } from "../../support/editing.ts";
import { heldBack, hostWithLargeFiles, logLines, TINY_PAGES, withoutHashes } from "../../support/paging.ts";
import { scheduler } from "../../support/scheduler.ts";

/** The store holds no text of a file of this size. */
const LOG = logLines(1, 3001).replaceAll("end", "end ".repeat(90));

function place(content = LOG) {
  const at = folderWith({ a: content });
  const options = {
    files: [at("a")],
    stateFolder: at("state"),
    host: withoutHashes(),
    paging: { ...TINY_PAGES, pageSize: 16_384 },
    size: { columns: 100, rows: 24 },
  };
  return { path: at("a"), options };
}

describe.each([
  ["on the file as it was opened", "A ctrl-end é", 16_384],
  ["after a save, which moves every page", "A ctrl-s ctrl-end é", 16_384],
  ["on pages of another size", "A ctrl-end é", 20_000],
])("edits that were made %s", (_, keys, pageSize) => {
  async function interrupted() {
    const { path, options } = place();
    await play({ ...options, paging: { ...options.paging, pageSize } }, keys);
    return { path, options };
  }

  test("come back after growth, and again after a touch", async () => {
    const { path, options } = await interrupted();
    appendFileSync(path, "more\n");
    expect((await play(options, "y ctrl-home B")).text() === `BA${LOG}émore\n`).toBe(true);
    utimesSync(path, 1, 1);
    await play(options, "y ctrl-s");
    expect(readFileSync(path, "utf8") === `BA${LOG}émore\n`).toBe(true);
  });

  test("are set aside if a word has changed, however far from them", async () => {
    const { path, options } = await interrupted();
    writeFileSync(path, `${readFileSync(path, "utf8").replace("line 1500 ", "LINE 1500 ")}more\n`);
    expect((await look(options)).text).toMatch(/has changed since.*kept/s);
  });
});

test("the first write has the checksums of thousands of pages", async () => {
  const { path, options } = place();
  const small = { ...options, paging: { ...TINY_PAGES, pageSize: 512 } };
  const kiro = live(small);
  kiro.send("alt-g '3000' enter ctrl-home");
  await until(() => kiro.screen.text.includes(" 1:1") && !kiro.screen.text.includes("counting"));
  kiro.send("ctrl-u");
  await kiro.sees("Nothing to undo");
  kiro.send("A");
  const folder = `${options.stateFolder}/history`;
  let log;
  await until(async () => {
    const name = readdirSync(folder).find((each) => /^\w+\.\w+\.1\./.test(each));
    ({ log } = name ? await readLog(readFileSync(`${folder}/${name}`), scheduler) : {});
    return log;
  });
  expect(log.identity.parts.length).toBeGreaterThan(2048);
  await kiro.end();
  appendFileSync(path, "more\n");
  expect((await play(small, "y")).text() === `A${LOG}more\n`).toBe(true);
});

test("a history outlasts a touch", async () => {
  const { path, options } = place(LOG.repeat(8));
  await play(options, "A ctrl-s ctrl-q");
  utimesSync(path, 1, 1);
  expect((await play(options, "ctrl-u")).text().slice(0, 6)).toBe("line 1");
});

test("the stamp of a file that was rewritten during its count does not vouch for the edits", async () => {
  const { path, options } = place();
  let [isCopied, release] = [false, undefined];
  const gate = new Promise((resolve) => (release = resolve));
  const host = hostWithLargeFiles((name, perform) => {
    if (name === "copyTo") return perform().then(() => (isCopied = true));
    return name === "measure" ? gate.then(perform) : perform();
  });
  const kiro = live({ ...options, host: withoutHashes(host) });
  kiro.send("X");
  await until(() => isCopied);
  kiro.send("f12");
  await until(() => kiro.screen.text.includes("F12") && !kiro.screen.text.includes("copying"));
  writeFileSync(path, LOG.replace("line 1500 ", "LINE 1500 "), { flag: "r+" });
  release();
  await until(() => kiro.screen.text.includes("changed on disk") && !kiro.screen.text.includes("counting"));
  // The count goes on in the private copy.
  expect(kiro.screen.text).not.toContain("incomplete");
  await kiro.end();
  expect((await look(options)).text).toMatch(/has changed since.*kept/s);
});

describe.each(["after", "during"])(
  "edits from %s the count of a file that ended inside a character",
  (when) => {
    async function completed(keys, torn) {
      const last = Buffer.from("😀 more\n");
      const { path, options } = place(Buffer.concat([Buffer.from(LOG), last.subarray(0, torn)]));
      if (when === "after") await play(options, keys);
      else {
        const kiro = live({ ...options, host: heldBack("measure").host });
        kiro.send(keys);
        await kiro.end();
      }
      appendFileSync(path, last.subarray(torn));
      return options;
    }

    test.each([1, 3])("come back once its %i bytes have their rest", async (torn) => {
      expect((await play(await completed("A", torn), "y")).text() === `A${LOG}😀 more\n`).toBe(true);
    });

    test("are set aside if they would divide it", async () => {
      expect((await look(await completed("ctrl-end A", 1))).text).toMatch(/has changed since.*kept/s);
    });
  },
);
