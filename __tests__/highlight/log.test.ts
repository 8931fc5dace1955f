import { detectLanguage } from "../../src/highlight/detection.ts";
import { findLanguage } from "../../src/highlight/languages.ts";
import { Rope } from "../../src/text/rope.ts";
import { scheduler } from "../support/scheduler.ts";
import { View } from "./view.ts";

test.each([
  ...["a.log", "a.log.1", "app.log.2.gz", "a.log-20260102.zst", "a.log.2026-01-02", "a.2026-01-02.log"],
  ...["syslog", "x/messages.3", "access_log", "/var/log/dmesg", "/var/log/apt/history.1.xz"],
])("%s is a log", (name) => expect(detectLanguage(name, "").id).toBe("log"));

test.each([
  ["a.json.gz", "json"],
  ["Makefile.bz2", "makefile"],
  ["/var/log/a.json", "json"],
  ["messages.py", "python"],
  ["changelog.1", "text"],
  ["a.csv", "csv"],
])("%s is %s, whatever time it starts with", (name, id) => {
  expect(detectLanguage(name, "2026-01-02 03:04:05,1").id).toBe(id);
});

test.each([
  ["Jan  2 03:04:05 host sshd[1]: error: no error", "time Jan  2 03:04:05", "error error"],
  ["2026-01-02T03:04:05.678+01:00 WARN TERROR", "time 2026-01-02T03:04:05.678+01:00", "warning WARN"],
  ["2026/01/02 03:04:05 [crit] 7#7: aa:00:11:22:33:44", "time 2026/01/02 03:04:05", "error crit"],
  [
    '::1 - - [02/Jan/2026:03:04:05 +0000] "GET / HTTP/1.1" 404 500',
    "time 02/Jan/2026:03:04:05 +0000",
    "warning 404",
  ],
  [
    "[Fri Jan 02 03:04:05.123456 2026] [core:notice] up",
    "time Fri Jan 02 03:04:05.123456 2026",
    "info notice",
  ],
  ['time="2026-01-02T03:04:05Z" level=debug msg=info', "time 2026-01-02T03:04:05Z", "debug debug"],
  ['{"ts":1767323045.5,"level":"error","msg":"x"}', "time 1767323045.5", "error error"],
  ['{"level":40,"time":1767323045000}', "warning 40", "time 1767323045000"],
  ["E0102 03:04:05.678901    1 a.go:2] x", "error E", "time 0102 03:04:05.678901"],
  ["[   12.345678] usb 1-1: new", "time [   12.345678]"],
  ["\x1b[2m2026-01-02 03:04:05,678\x1b[0m \x1b[1mINFO\x1b[0m", "time 2026-01-02 03:04:05,678", "info INFO"],
])("%j is recognised and coloured", async (line, ...expected) => {
  expect(detectLanguage(undefined, line).id).toBe("log");
  const words = await new View("log", line).settledWords();
  expect(words.filter((word) => word.startsWith("log-")).map((word) => word.slice(4))).toEqual(expected);
});

test.each(["", "hello", '{"name":"a"}', "2026-01-02,3", "level=3"])("%j starts no log", (line) => {
  expect(detectLanguage(undefined, line).id).toBe("text");
});

test("a far place is exact without reading what comes before it, also after an edit", async () => {
  const mode = await findLanguage("log").loadMode();
  const read = new Set();
  const startLine = (line) => read.add(line.string);
  const source = Array.from({ length: 50_000 }, (_, index) => `${index} ERROR\n`).join("");
  const view = new View({ ...findLanguage("log"), loadMode: async () => ({ ...mode, startLine }) }, source);
  const from = source.length - 6;
  expect(await view.settledWords(from)).toEqual(["log-error ERROR"]);
  view.type(from + 5, "S");
  expect(await view.settledWords(from)).toEqual([]);
  expect(read.size).toBeLessThan(300);
});

test("a range that is alone costs only its own line", async () => {
  const mode = await findLanguage("log").loadMode();
  const read = [];
  const startLine = (line) => read.push(line.string);
  const view = new View(
    { ...findLanguage("log"), loadMode: async () => ({ ...mode, startLine }) },
    "1 INFO\n".repeat(1000).concat("2 WARN\n", "3 INFO\n".repeat(1000)),
  );
  await view.settledWords(0, 1);
  read.length = 0;
  expect(view.highlighting.tokens(7000, 7006, true)).toEqual([{ from: 7002, to: 7006, kind: "log-warning" }]);
  expect(read).toEqual(["2 WARN"]);
  expect(view.words(6993, 7013)).toEqual(["log-info INFO", "log-warning WARN", "log-info INFO"]);
});

test("a change far from all that is shown reads no line", async () => {
  const view = new View("log", "1 INFO\n".repeat(10_000));
  await view.settledWords(0, 100);
  const spies = ["lineStartAt", "lineEndAt"].map((method) => jest.spyOn(Rope.prototype, method));
  view.type(50_000, "x");
  const calls = spies.flatMap((spy) => spy.mock.calls);
  jest.restoreAllMocks();
  expect(calls).toEqual([]);
});

test("long runs of what its patterns repeat need no time limit", async () => {
  const limitTime = jest.fn((_, task) => task());
  const runs = ["\x1b[1;", "\x1b[mE", "1;", "[ ", "0", "00:", "error", "a.", '"a'];
  const source = runs.map((run) => `\x1b[${run.repeat(20_000)}\n`).join("");
  const view = new View("log", `${source}ERROR`, { ...scheduler, limitTime });
  expect((await view.settledWords()).at(-1)).toBe("log-error ERROR");
  expect([view.errors, limitTime.mock.calls]).toEqual([[], []]);
});
