import type { Core, Extension } from "../../editor/feature.ts";
import { drawEdgeMarks } from "./edge-marks.ts";
import { KeyBar } from "./key-bar.ts";
import { Scrollbar } from "./scrollbar.ts";
import { TabBar } from "./tab-bar.ts";

declare module "../../editor/settings/settings.ts" {
  interface SettingValues {
    readonly key_bar: boolean;
    readonly tab_bar: boolean;
    readonly scrollbar: boolean;
    readonly edge_marks: boolean;
    readonly window_title: boolean;
  }
}

const ON_IN_COMMAND = { default: true, libraryDefault: false };

/** Nothing here is loaded lazily, since the text would jump if a bar took its place a frame late. */
export const bars: Extension<Core> = {
  name: "bars",
  settings: {
    key_bar: { description: "The main keys, in the message row while it has no message", ...ON_IN_COMMAND },
    tab_bar: { description: "A row of tabs, with two buffers or more", ...ON_IN_COMMAND },
    scrollbar: { description: "A scrollbar in each pane's last column", default: false },
    edge_marks: { description: "Mark where a line runs off the edge", ...ON_IN_COMMAND },
    window_title: { description: "Name the file in the terminal's title", ...ON_IN_COMMAND },
  },
  document: ({ workspace }) => void workspace.service(KeyBar).start(),
  view(view) {
    const { document } = view;
    const { workspace } = document;
    const scrollbar = new Scrollbar(view);
    return {
      bar(place) {
        const { settings } = document;
        if (place === "right") return settings.scrollbar ? scrollbar : undefined;
        if (place === "idle") return settings.key_bar ? workspace.service(KeyBar) : undefined;
        const hasTabs = place === "top" && settings.tab_bar && workspace.documents.length > 1;
        return hasTabs ? workspace.service(TabBar) : undefined;
      },
      overlay(frame, area) {
        if (document.settings.edge_marks) drawEdgeMarks(view.window, frame, area);
      },
      title: () =>
        document.settings.window_title
          ? `${document.name}${document.modified ? " [+]" : ""} - kiro`
          : undefined,
    };
  },
};
