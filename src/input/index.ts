export { BlessedAdapter, fromReadline } from "./adapters.ts";
export { encode } from "./encode.ts";
export type {
  FocusEvent,
  InputEvent,
  KeyEvent,
  Modifiers,
  MouseEvent,
  PasteEvent,
  ResizeEvent,
} from "./events.ts";
export { formatKeys, keyName, parseKey } from "./key-names.ts";
export { type Bindings, Keymap, type Lookup } from "./keymap.ts";
export { keys } from "./keys.ts";
export { InputParser, type ParserOptions } from "./parser.ts";
