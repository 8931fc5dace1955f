/** Edits from during the count stay in their own record until a log has them, which a full store prevents. */

import { failure } from "../../files/disk.ts";
import { pause, until } from "../../support/editing.ts";
import { heldBack, logLines, TINY_PAGES } from "../../support/paging.ts";
import { project } from "../../support/project.ts";

const LOG = logLines(1, 3001);
/** No real process has this id, so the next editor takes this one's files for abandoned. */
const PROCESS_ID = 5_000_000;
const OPEN_LOG = /\/\w+\.\w+\.[1-9]\d*\.[\w-]+\.log$/;
const CLOSED_LOG = /\/\w+\.log$/;

/** An editor has stored an edit, the store has filled up since, and the count waits for `release`. */
async function counting(beforeReadingHistory = async () => {}) {
  const { at, live, look } = project({ a: LOG });
  const { host, release } = heldBack("measure");
  let isFull = false;
  const open = async (file, mode, ...rest) => {
    if (CLOSED_LOG.test(file)) await beforeReadingHistory();
    if (mode === "read" || !OPEN_LOG.test(file)) return host.files.open(file, mode, ...rest);
    if (isFull) throw failure("ENOSPC");
    const handle = await host.files.open(file, mode, ...rest);
    return { ...handle, close: () => handle.close().then(() => (isFull = true)) };
  };
  const writeNow = () => {
    throw failure("ENOSPC");
  };
  const options = { files: [at("a")], paging: TINY_PAGES };
  const files = { ...host.files, open, writeNow, processId: PROCESS_ID };
  const failing = { ...options, host: { ...host, files } };
  const kiro = live(failing);
  kiro.send("'work'");
  await until(() => isFull);
  const isOffered = async () => (await look(options, "y")).editor.text() === `work${LOG}`;
  return { kiro, release, isOffered, again: (keys) => look(failing, keys) };
}

test("they outlast the end of the count", async () => {
  const { kiro, release, isOffered } = await counting();
  release();
  await kiro.sees("cannot be kept");
  await kiro.end();
  expect(await isOffered()).toBe(true);
});

test("they outlast a hang-up while the history is being read", async () => {
  let goOn;
  const { kiro, release, isOffered } = await counting(() => new Promise((resolve) => (goOn = resolve)));
  release();
  await until(() => goOn);
  const ended = kiro.end();
  await pause(100);
  goOn();
  await ended;
  expect(await isOffered()).toBe(true);
});

test.each(["y", "n"])("they outlast the answer %s to their recovery", async (answer) => {
  const { kiro, release, isOffered, again } = await counting();
  await kiro.end();
  release();
  await again(answer);
  expect(await isOffered()).toBe(true);
});
