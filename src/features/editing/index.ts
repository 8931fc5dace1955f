import type { Core, Extension } from "../../editor/feature.ts";
import { CLIPBOARD } from "./clipboard.ts";
import { EDITING } from "./editing.ts";
import { LINES } from "./lines.ts";
import { MOVING } from "./moving.ts";
import { SELECTING } from "./selecting.ts";

declare module "../../editor/settings/settings.ts" {
  interface SettingValues {
    readonly auto_indent: boolean;
    readonly smart_indent: boolean;
  }
}

/** These commands load with the first screen, since the first key is most likely one of them. */
export const editing: Extension<Core> = {
  name: "editing",
  commands: [...MOVING, ...EDITING, ...SELECTING, ...CLIPBOARD, ...LINES],
  settings: {
    auto_indent: { description: "Enter keeps the line's indentation", default: true },
    smart_indent: {
      description: "Enter indents after an opener, and Tab goes to the next stop; it needs auto_indent",
      default: true,
      libraryDefault: false,
    },
  },
};
