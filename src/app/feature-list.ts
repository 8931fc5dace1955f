/** Each line adds one built-in feature. To remove a feature, delete its folder and its line. */

export { codeTyping } from "../features/code-typing/index.ts";
export { bookmarks } from "../features/bookmarks/index.ts";
export { bars } from "../features/bars/index.ts";
export { compressed } from "../features/compressed/index.ts";
export { editing } from "../features/editing/index.ts";
export { editorConfig } from "../features/editorconfig/index.ts";
export { escapes } from "../features/escapes/index.ts";
export { files } from "../features/files/index.ts";
export { filter } from "../features/filter/index.ts";
export { folding } from "../features/folding/index.ts";
export { help } from "../features/help/index.ts";
export { history } from "../features/history/index.ts";
export { language } from "../features/language/index.ts";
export { lines } from "../features/lines/index.ts";
export { log } from "../features/log/index.ts";
export { macros } from "../features/macros/index.ts";
export { pipes } from "../features/pipes/index.ts";
export { preview } from "../features/preview/index.ts";
export { recovery } from "../features/recovery/index.ts";
export { search } from "../features/search/index.ts";
export { settings } from "../features/settings/index.ts";
export { sudo } from "../features/sudo/index.ts";
export { spelling } from "../features/spelling/index.ts";
export { shell } from "../features/shell/index.ts";
export { window } from "../features/window/index.ts";
export { writing } from "../features/writing/index.ts";
