import { existsSync } from "node:fs";
import { nodeFileSystem } from "../../src/node/file-system.ts";
import { createNodeHost } from "../../src/node/host.ts";
import { scripted } from "../lsp/support.ts";
import { folderWith, play, until } from "../support/editing.ts";
import { home } from "../support/pty.ts";

const smallFiles = (count) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`${index}.txt`, `file ${index}\n`]));

/** Counts the calls to the file system from the first screen to the end of the quit. */
async function callsAfterFirstScreen(count) {
  const at = folderWith(smallFiles(count));
  let calls = 0;
  let isShown = false;
  const files = { ...nodeFileSystem };
  for (const name of ["open", "stat", "realpath", "readdir", "watch"]) {
    files[name] = (...args) => {
      if (isShown) calls++;
      return nodeFileSystem[name](...args);
    };
  }
  const options = {
    files: Object.keys(smallFiles(count)).map(at),
    stateFolder: at("state"),
    host: { ...createNodeHost(), files },
    output: { write: () => (isShown = true) },
  };
  expect((await play(options, "X ctrl-q ctrl-q")).text()).toBe("Xfile 0\n");
  return calls;
}

test("the work between the first screen and the quit does not grow with the files named", async () => {
  expect(await callsAfterFirstScreen(1000)).toBeLessThan((await callsAfterFirstScreen(10)) * 2);
});

test("a language server is told of a late file only once it is shown", async () => {
  const { options, path, received } = scripted(smallFiles(100));
  const files = Object.keys(smallFiles(100)).map((name) => path(name));
  await play({ ...options, files }, "alt-k y escape alt-x alt-k escape");
  const texts = received("didOpen").map(({ textDocument }) => textDocument.text);
  expect(texts).toContain("file 99\n");
  expect(texts).not.toContain("file 50\n");
});

test("the command edits the last of 1,000 files, with its history, and quits", async () => {
  const place = home(smallFiles(1000));
  const kiro = place.kiro(...Object.keys(smallFiles(1000)));
  await kiro.sees("file 0");
  kiro.type("\x1bxX");
  await until(() => existsSync(place.at(".local/state/kiro")));
  expect(await kiro.quit("\x13\x11")).toBe(0);
  expect(place.read("999.txt")).toBe("Xfile 999\n");
  const again = place.kiro("999.txt");
  await again.sees("Xfile 999");
  expect(await again.quit("\x15\x13\x11")).toBe(0);
  expect(place.read("999.txt")).toBe("file 999\n");
});
