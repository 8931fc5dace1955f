import { Editor } from "../../src/editor/editor.ts";
import { createNodeHost } from "../../src/node/host.ts";
import { folderWith, mouse, paste, script } from "../support/editing.ts";
import { Emulator } from "../support/emulator.ts";

async function run(extensions, options, ...parts) {
  const written = [];
  const output = { write: (data) => written.push(data) };
  const editor = new Editor(
    { input: script(...parts), output, host: createNodeHost(), ...options },
    extensions,
  );
  const ending = await editor.edit();
  const screen = new Emulator();
  await screen.write(written.slice(0, -1).join(""));
  return { ending, text: editor.text(), screen };
}

describe("with no feature at all, the core", () => {
  test("takes typing, a paste and a click, and draws them", async () => {
    const { ending, text, screen } = await run(
      [],
      { text: "one\n" },
      "a",
      paste("b\nc"),
      mouse("press", 4, 0),
      "X ctrl-s",
    );
    expect([ending, text]).toEqual(["end-of-input", "Xab\ncone\n"]);
    expect([screen.rows[0], screen.rows[23]]).toEqual(["  1 Xab", "Ctrl-S is not mapped"]);
  });

  test("says that it cannot open a file", async () => {
    const { text, screen } = await run([], { files: [folderWith({ a: "text" })("a")] });
    expect([text, screen.rows[23]]).toEqual(["", "There is no file system here"]);
  });
});

test("a built-in feature's part that throws is dropped, and its commands stay", async () => {
  const changed = jest.fn(() => {
    throw new Error("broken");
  });
  const go = jest.fn();
  const feature = {
    name: "faulty",
    commands: [{ name: "go", description: "", topic: "editing", keys: ["f9"], run: go }],
    document: () => ({ changed }),
  };
  expect((await run([feature], {}, "a")).screen.rows[23]).toBe("Internal error: broken");
  expect((await run([feature], {}, "a b f9")).text).toBe("ab");
  expect([changed.mock.calls.length, go.mock.calls.length]).toEqual([2, 1]);
});

test("work that a feature leaves for after the keys starts once those typed during the start are drawn", async () => {
  const written = [];
  let onStart;
  const started = new Promise((resolve) => {
    onStart = resolve;
  });
  const feature = {
    name: "slow",
    async document({ workspace }) {
      void workspace.tasks.afterKeys(async () => onStart(written.join("")));
      for (let turn = 0; turn < 5; turn++) await new Promise(setImmediate);
    },
  };
  async function* input() {
    yield* script("Q");
    await started;
  }
  const output = { write: (data) => written.push(data) };
  await new Editor({ input: input(), output, host: createNodeHost() }, [feature]).edit();
  expect(await started).toContain("Q");
});

test("a key is drawn before a slice of background work that was waiting when it came", async () => {
  const written = [];
  const host = createNodeHost();
  let drawnBeforeSlice;
  async function* input() {
    // The frames of the start must be out, as one of them would draw the key too.
    for (let turn = 0; turn < 5; turn++) await new Promise(setImmediate);
    const slice = new Promise((resolve) => host.soon(() => resolve(written.join(""))));
    yield* script("Q");
    drawnBeforeSlice = await slice;
  }
  await new Editor({ input: input(), output: { write: (data) => written.push(data) }, host }, []).edit();
  expect(drawnBeforeSlice).toContain("Q");
});
