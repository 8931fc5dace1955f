/** These are the calls of `node:path`, made safe for a name that is not UTF-8. Bun's own would give another name. */

import { decode, encode, hasStandIn } from "../text/utf8.ts";

const native = process.getBuiltinModule("node:path");

function keepingBytes<Names extends string[]>(
  call: (...names: Names) => string,
): (...names: Names) => string {
  return (...names) => {
    if (!names.some(hasStandIn)) return call(...names);
    const asBytes = names.map((name) => Buffer.from(encode(name)).toString("latin1")) as Names;
    return decode(Buffer.from(call(...asBytes), "latin1"));
  };
}

export const path = {
  delimiter: native.delimiter,
  isAbsolute: native.isAbsolute,
  basename: keepingBytes((name: string) => native.basename(name)),
  dirname: keepingBytes(native.dirname),
  join: keepingBytes(native.join),
  /** Both names must be absolute. */
  relative: keepingBytes(native.relative),
};
