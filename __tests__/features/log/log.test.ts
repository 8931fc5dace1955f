import { Log } from "../../../src/editor/log.ts";
import { look } from "../../support/editing.ts";
import { scheduler } from "../../support/scheduler.ts";

function captured(filter) {
  const log = new Log(scheduler, filter);
  for (const target of ["lsp", "lsp.stderr", "files"]) {
    for (const level of ["error", "warn", "debug"]) log.write(level, target, () => `${target} ${level}`);
  }
  return log.records.map(({ text }) => text);
}

describe("the log", () => {
  test.each([
    ["", []],
    ["ERROR", ["lsp error", "lsp.stderr error", "files error"]],
    ["files", ["files error", "files warn", "files debug"]],
    ["lsp=warn,lsp.stderr=off", ["lsp error", "lsp warn"]],
    ["warn,lsp=debug/warn|r debug", ["lsp warn", "lsp.stderr warn", "lsp.stderr debug", "files warn"]],
  ])("with the filter %j", (filter, expected) => {
    expect(captured(filter)).toEqual(expected);
  });

  test("switched off, it builds no text", () => {
    const describeRecord = jest.fn();
    new Log(scheduler).write("error", "files", describeRecord);
    expect(describeRecord).not.toHaveBeenCalled();
  });

  test("counts what it drops", () => {
    const log = new Log(scheduler, "info");
    for (let index = 0; index < 2005; index++) log.write("info", "x", () => String(index));
    expect([log.dropped, log.records[0].text]).toEqual([5, "5"]);
  });

  test("a bad filter is named", async () => {
    expect((await look({ log: { filter: "lsp=loud" } })).text).toContain('KIRO_LOG: "loud" is no log level');
  });

  test("holds none of the user's text", async () => {
    const lines = [];
    await look(
      { log: { filter: "trace", sink: (line) => lines.push(line) } },
      "'hunter2' ctrl-w ctrl-y ctrl-g 'hunter2' enter",
    );
    expect(lines.map((line) => line.slice(13))).toEqual(
      ["delete-word", "paste", "search"].map((name) => `DEBUG command: ${name}`),
    );
  });

  test("its pane changes what is captured and shown, and scrolls back", async () => {
    const capture = ":log + + + + ctrl-\\ o";
    expect((await look({}, capture, "home")).text).toContain("DEBUG command: line-start");
    expect((await look({}, capture, "home ctrl-\\ o left left")).text).not.toContain("line-start");
    const many = [capture, "home", "end ".repeat(30), "ctrl-\\ o"];
    expect((await look({}, many)).text).not.toContain("line-start");
    expect((await look({}, many, "alt-<")).text).toContain("line-start");
    expect((await look({ text: "a" }, ":log x backspace q")).editor.text()).toBe("a");
  });
});
