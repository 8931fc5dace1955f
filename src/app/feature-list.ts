/** Each line adds one built-in feature. To remove a feature, delete its folder and its line. */

export { compressed } from "../features/compressed/index.ts";
export { editing } from "../features/editing/index.ts";
export { editorConfig } from "../features/editorconfig/index.ts";
export { escapes } from "../features/escapes/index.ts";
export { files } from "../features/files/index.ts";
export { filter } from "../features/filter/index.ts";
export { help } from "../features/help/index.ts";
export { history } from "../features/history/index.ts";
export { language } from "../features/language/index.ts";
export { log } from "../features/log/index.ts";
export { nano } from "../features/nano/index.ts";
export { pipes } from "../features/pipes/index.ts";
export { preview } from "../features/preview/index.ts";
export { recovery } from "../features/recovery/index.ts";
export { search } from "../features/search/index.ts";
export { settings } from "../features/settings/index.ts";
export { window } from "../features/window/index.ts";
