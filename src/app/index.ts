// The published type of the settings includes those that the features declare.
import "./feature-list.ts";

export { type Host, portableHost } from "../editor/host.ts";
export type { FileRequest, Input, Output } from "../editor/options.ts";
export type { SettingValues as Settings } from "../editor/settings/settings.ts";
export type { Ending } from "../editor/workspace.ts";
export type { InputEvent } from "../input/events.ts";
export { keys } from "../input/keys.ts";
export { EditDiff } from "../text/edit-diff.ts";
export { History } from "../text/history.ts";
export { TextBuffer } from "../text/text-buffer.ts";
export { Editor, type EditorOptions } from "./editor.ts";
export type { Plugin as Extension } from "./plugin-context.ts";
