import { Thread } from "../../../src/node/large/thread.ts";
import { folderWith } from "../../support/editing.ts";

afterEach(() => jest.useRealTimers());

test("a worker that has replaced a runaway one is not taken for idle during a job", async () => {
  jest.useFakeTimers({ doNotFake: ["setInterval", "clearInterval", "setImmediate", "nextTick"] });
  const folder = folderWith({ a: `${"a".repeat(50)}!\n` })();
  const thread = new Thread();
  const search = (text) =>
    thread.run({ kind: "search", folder, names: ["a"], query: { text, regex: true, caseSensitive: true } });
  await expect(search("(a+)+$")).rejects.toThrow("takes too long");
  thread.warmUp();
  const searching = search("!");
  jest.runAllTimers();
  expect(await searching).toHaveLength(1);
  jest.runAllTimers();
});
