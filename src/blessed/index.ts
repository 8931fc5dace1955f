export type { TextAreaOptions } from "./options.ts";
export { TextArea } from "./text-area.ts";
