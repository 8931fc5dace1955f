import { View } from "./view.ts";

/** `‹kind text›` says that this text has this colour, and `‹plain text›` that it has none. */
const MARK = /‹([\w-]+) ([^›]*)›/g;

export async function check(language, marked) {
  const source = marked.replace(MARK, "$2");
  const view = new View(language, source);
  const kinds = await view.drawSettled();
  let markup = 0;
  const actual = marked.replace(MARK, (whole, _kind, text, index) => {
    const from = index - markup;
    markup += whole.length - text.length;
    const found = kinds.slice(from, from + text.length).filter((_, at) => !/[\r\n]/.test(text[at]));
    return `‹${[...new Set(found)].map((kind) => kind || "plain").join("+")} ${text}›`;
  });
  expect(actual).toBe(marked);
  expect(view.errors).toEqual([]);
}
