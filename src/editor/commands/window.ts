import type { Direction } from "../panes.ts";
import { Refusal } from "../tasks.ts";
import { lazily, type Run, type Topic } from "./command.ts";

const choosing = () => import("./choosing.ts");

function split(direction: Direction): Run {
  return ({ panes }) => {
    panes.active = panes.split(direction);
  };
}

const toggleWrap: Run = (workspace) => {
  const { document } = workspace;
  document.wrap = !document.viewOptions.wrap;
  workspace.say(document.wrap ? "Wrap is on" : "Wrap is off");
};

const suspend: Run = ({ host, surface, store }) => {
  const stop = host.suspend?.bind(host);
  if (!stop) throw new Refusal("This editor cannot be suspended");
  // A stopped process writes nothing, and may never be continued.
  store?.flushNow();
  return surface.without(stop);
};

export const WINDOW: Topic = {
  title: "Window",
  anywhere: true,
  commands: [
    {
      name: "help",
      description: "Show the keys",
      keys: ["f1", "ctrl-?", "ctrl-/", "ctrl-_"],
      run: lazily(() => import("../help.ts"), "showHelp"),
    },
    {
      name: "palette",
      description: "Run any command by name",
      keys: ["ctrl-t", "f2"],
      run: lazily(choosing, "chooseCommand"),
    },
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
    { name: "theme", description: "Choose a colour theme", run: lazily(choosing, "chooseTheme") },
    {
      name: "preview",
      description: "Show or hide the Markdown preview",
      run: lazily(() => import("../preview/preview-panel.ts"), "togglePreview"),
    },
    {
      name: "log",
      description: "Show the editor's log",
      run: lazily(() => import("../log/log-panel.ts"), "showLog"),
    },
    {
      name: "refresh",
      description: "Draw the screen again",
      keys: ["ctrl-l"],
      run: ({ surface }) => surface.refresh(),
    },
    { name: "suspend", description: "Go back to the shell until fg", keys: ["ctrl-z"], run: suspend },
  ],
};
