import type { Bar, BarPlace } from "../../editor/bar.ts";
import { type Core, type Extension, inTopic, type Run } from "../../editor/feature.ts";
import type { Workspace } from "../../editor/workspace.ts";

/** Holds the tree's bars, once its code has been loaded. */
class Loaded {
  tree: { bar(place: BarPlace): Bar | undefined } | undefined;
}

function onTree(action: "toggle" | "enter"): Run {
  return async (workspace: Workspace) => {
    const tree = workspace.service((await import("./tree.ts")).Tree);
    workspace.service(Loaded).tree = tree;
    await tree[action]();
  };
}

export const tree: Extension<Core> = {
  name: "tree",
  // While the tree has the focus, its keys take the place of the key bar.
  order: -1,
  commands: inTopic("window", [
    {
      name: "toggle-tree",
      description: "Show or hide the folder tree",
      keys: ["alt-t"],
      run: onTree("toggle"),
    },
    { name: "go-to-tree", description: "Go to the folder tree", keys: ["ctrl-\\ t"], run: onTree("enter") },
  ]),
  view({ document }) {
    const loaded = document.workspace.service(Loaded);
    return { bar: (place) => loaded.tree?.bar(place) };
  },
};
