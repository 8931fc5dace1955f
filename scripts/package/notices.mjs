// Gives the notices for what the executable holds besides npm's packages. Bun's own packages hold none, so they are
// kept in `notices`, a file for each part. A licence that several parts share is in `notices/common`.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const FOLDER = "scripts/package/notices";
const SEPARATOR = `\n${"=".repeat(78)}\n`;
/** The folder was last compared with Bun's own list of libraries for this version. */
const REVIEWED_FOR = "1.5.0";

const PREFACE = `The executable holds the runtime Bun ${REVIEWED_FOR} (MIT), which links JavaScriptCore and TinyCC (LGPL) and other
libraries. Their source is at https://github.com/oven-sh/bun, at the tag bun-v${REVIEWED_FOR}. To use a changed library,
build Bun with it, and then kiro from its source with that Bun.

Each notice below says where it was copied from. That is often another release than the one in Bun, so years and
holders may differ. These could not be had, and are not here:

- Bun's LICENSE.md at that tag. Its list is given as of Bun 1.4.5. Bun says there that it is under the MIT licence,
  but gives neither that text nor a copyright line.
- The notices of the Rust crates in Bun, other than those of lol-html, and of the packages that its polyfills need.
- The holders of Lightning CSS and Servo, from which Bun's CSS parser is derived, and of LLVM's libc++abi.
- The notices of what bun check, bun lint and bun fmt are ported from. The executable is built without Bun's commands.
- The BSD licence of the WHATWG's data in the crate encoding_rs.
- The notices of the npm package emscripten-wasm-loader (MIT), which holds none, of Emscripten's runtime in
  hunspell-asm, and of the Rust crates in @one-ini/wasm, such as pest and wasm-bindgen.
`;

const textsIn = (folder) =>
  readdirSync(folder)
    .filter((name) => name.endsWith(".txt"))
    .sort()
    .map((name) => [name.slice(0, -".txt".length), readFileSync(join(folder, name), "utf8")]);

/** `packages` is the text for kiro itself and npm's packages. */
export function allNotices(packages, bunVersion) {
  if (bunVersion !== REVIEWED_FOR)
    throw new Error(`Compare ${FOLDER} with the LICENSE.md of Bun ${bunVersion}, then set REVIEWED_FOR`);
  return [
    PREFACE,
    packages,
    ...textsIn(FOLDER).map(([, text]) => text),
    ...textsIn(join(FOLDER, "common")).map(([name, text]) => `${name}\n\n${text}`),
  ].join(SEPARATOR);
}
