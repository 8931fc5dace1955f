import fc from "fast-check";
import { runCommand } from "../../../src/editor/commands.ts";
import { Dispatcher } from "../../../src/editor/dispatcher.ts";
import { Display } from "../../../src/editor/display.ts";
import { playScript } from "../../../src/editor/event-pump.ts";
import { portableHost } from "../../../src/editor/host.ts";
import { render } from "../../../src/editor/render.ts";
import { Workspace } from "../../../src/editor/workspace.ts";
import { CATALOG } from "../../support/catalog.ts";
import { mouse, paste, script } from "../../support/editing.ts";
import "../../support/seed.ts";

const COMMANDS = CATALOG.commands
  .map(({ name }) => name)
  .filter((name) => name !== "quit" && name !== "abort");

/** Each line has a number of its own, and no key here types or replaces a digit. */
const TEXT = [0, 0, 1, 2, 2, 1, 0, 1, 0, 0, 1, 2, 0, 1]
  .map((depth, index) => `${"  ".repeat(depth)}w (${index + 700}) w`)
  .join("\n");
const NUMBER = /7\d\d/g;

/** These lead to both edges of a fold, and across one. */
const PLACES = [
  "down",
  "down end",
  "down down",
  "down shift-down",
  "shift-down shift-down",
  "alt-shift-down",
];

/** While a command asks something, these keys answer it: a text to look for, nothing, and consent. */
const ANSWERS = { answers: script("w enter enter a y enter") };

/** Plays the actions on a folded text, and checks every event. Tells whether any was refused for hidden lines. */
async function check(text, wrap, actions) {
  const faults = [];
  const log = { filter: "editor=error", sink: (line) => faults.push(line) };
  // This host can reach no file and no program.
  const host = {
    ...portableHost,
    soon: (task) =>
      (
        (id) => () =>
          clearImmediate(id)
      )(setImmediate(task)),
  };
  const options = { host, text, log, settings: { wrap }, size: { columns: 60, rows: 60 } };
  const workspace = new Workspace(options, new Display({ write() {} }, () => {}), CATALOG);
  const dispatcher = new Dispatcher(workspace);
  const play = (events) => playScript(workspace, events, (event) => dispatcher.handle(event));
  /** This is the view that the action is meant for. Lines that only another pane hides are in sight. */
  let { view } = workspace;
  const lines = () => view.text.toString().split(/\r?\n/);
  /** It asks the layout, rather than the ranges, which lines have a row. */
  const hiddenLines = () => {
    const { layout } = view.window;
    const shown = new Set();
    for (let row = layout.rowAt(0); row; row = layout.next(row)) shown.add(view.text.lineOf(row.from));
    for (const { anchor, head } of view.selection.ranges)
      for (const end of [anchor, head])
        if (!shown.has(view.text.lineOf(end))) faults.push(`The selection ends in a hidden line, at ${end}`);
    return lines().filter((_, index) => !shown.has(index));
  };
  const count = (all, line) => all.filter((other) => other === line).length;
  const eventsOf = (action) => action.answers?.map((answer) => ({ answer })) ?? script(action);
  let wasRefused = false;
  const warn = workspace.warn.bind(workspace);
  workspace.warn = (message) => {
    wasRefused ||= message.includes("hidden lines");
    warn(message);
  };
  workspace.begin();
  try {
    // The copy gives the commands that paste something to paste.
    for (const action of ["ctrl-c", { command: "fold-all" }, ...actions].flatMap(eventsOf)) {
      if (action.answer && workspace.layers.length === 0) continue;
      view = workspace.view;
      const [before, hiddenBefore] = [view.text, hiddenLines()];
      if (!action.command) await play([action.answer ?? action]);
      else if (workspace.layers.length === 0) {
        runCommand(workspace, action.command, { extend: false, previous: undefined });
        await play([]);
      }
      render(workspace);
      const hidden = hiddenLines();
      // This runs for every event, and `expect` is slow.
      if (faults.length > 0) expect([action, faults]).toEqual([action, []]);
      if (view.text === before) continue;
      // What is hidden after a change was hidden before it, to the letter.
      const changed = hidden.filter((line) => count(hidden, line) > count(hiddenBefore, line));
      // What was hidden is still there, and has not been joined to another line.
      const numbersIn = (line) => String(line.match(NUMBER) ?? "");
      const [was, now] = [hiddenBefore.map(numbersIn), lines().map(numbersIn)];
      const lost = was.filter((numbers) => numbers && count(now, numbers) < count(was, numbers));
      expect({ action, changed, lost }).toEqual({ action, changed: [], lost: [] });
    }
  } finally {
    await play(script("escape escape"));
    await workspace.close();
  }
  return wasRefused;
}

test("no command removes hidden text at the edge of a fold, or across one", async () => {
  const refused = new Set();
  for (const command of COMMANDS)
    for (const place of PLACES)
      if (await check(TEXT, false, [place, { command }, ANSWERS])) refused.add(command);
  // The places are no good unless they put hidden lines in the way.
  expect([...refused]).toEqual(expect.arrayContaining(["delete-back", "delete-forward", "cut", "paste"]));
});

test("no sequence of commands removes hidden text, or changes it and leaves it hidden", async () => {
  const action = fc.oneof(
    { weight: 4, arbitrary: fc.record({ command: fc.constantFrom(...COMMANDS) }) },
    { weight: 3, arbitrary: fc.constantFrom(...PLACES, "up", "left", "alt-z", "alt-z", "escape") },
    { weight: 2, arbitrary: fc.constant({ command: "fold-all" }) },
    { weight: 3, arbitrary: fc.constantFrom("x", "enter", "backspace", "delete", "ctrl-u", "alt-up", "tab") },
    fc.constant(ANSWERS),
    fc.constantFrom("alt-r w enter enter a", "alt-r alt-e \\ n enter enter a", paste("p\n  q\n")),
    fc.tuple(fc.nat(20), fc.nat(8), fc.boolean()).map(([x, y, shift]) => mouse("press", x, y, { shift })),
  );
  const texts = fc.constantFrom(TEXT, `${TEXT}\n`, TEXT.replaceAll("\n", "\r\n"));
  const actions = fc.array(action, { minLength: 8, maxLength: 30 });
  const property = fc.asyncProperty(texts, fc.boolean(), actions, async (...input) => {
    await check(...input);
  });
  await fc.assert(property, { numRuns: Number(process.env.RUNS ?? 60) });
});
