export type { InputEvent } from "../input/events.ts";
export { keys } from "../input/keys.ts";
export { Editor } from "./editor.ts";
export { type Host, portableHost } from "./host.ts";
export type { EditorOptions, FileRequest, Input, Output } from "./options.ts";
export type { SettingValues as Settings } from "./settings/settings.ts";
export type { Ending } from "./workspace.ts";
