import { type Core, type Extension, inTopic, lazily, type Run } from "../../editor/feature.ts";
import type { Direction } from "../../editor/panes.ts";
import { Refusal } from "../../editor/tasks.ts";

function split(direction: Direction): Run {
  return ({ panes }) => {
    const { hasMoved } = panes.active.view;
    panes.active = panes.split(direction);
    // Only a cursor that has been placed goes on following a file that has been emptied.
    const { view } = panes.active;
    if (hasMoved) view.select(view.selection);
  };
}

const toggleWrap: Run = (workspace) => {
  const { document } = workspace;
  const wrap = !document.viewOptions.wrap;
  document.override({ wrap });
  workspace.say(wrap ? "Wrap is on" : "Wrap is off");
};

const suspend: Run = async (workspace) => {
  const { host, surface } = workspace;
  const stop = host.suspend?.bind(host);
  if (!stop) throw new Refusal("This editor cannot be suspended");
  // A stopped process writes nothing, and may never be continued.
  await workspace.letSavesEnd();
  workspace.flush();
  return surface.without(stop);
};

const WINDOW = inTopic("window", [
  {
    name: "split-right",
    description: "Split into panes side by side",
    keys: ["ctrl-\\ v"],
    run: split("right"),
  },
  {
    name: "split-down",
    description: "Split into panes one above the other",
    keys: ["ctrl-\\ s"],
    run: split("down"),
  },
  {
    name: "other-pane",
    description: "Go to the next pane",
    keys: ["ctrl-\\ o"],
    run: ({ panes }) => panes.focusNext(),
  },
  {
    name: "close-pane",
    description: "Close this pane",
    keys: ["ctrl-\\ q"],
    run: ({ panes }) => panes.close(panes.active),
  },
  { name: "toggle-wrap", description: "Turn soft wrap on or off", run: toggleWrap },
  {
    name: "refresh",
    description: "Draw the screen again",
    keys: ["ctrl-l"],
    runsOverPrompts: true,
    run: ({ surface }) => surface.refresh(),
  },
  {
    name: "suspend",
    description: "Go back to the shell until fg",
    keys: ["ctrl-z"],
    runsOverPrompts: true,
    run: suspend,
  },
]);

const FORMAT = inTopic("format", [
  {
    name: "set-language",
    description: "Choose the buffer's language",
    run: lazily(() => import("./choose-language.ts"), "chooseLanguage"),
  },
]);

export const window: Extension<Core> = { name: "window", commands: [...WINDOW, ...FORMAT] };
