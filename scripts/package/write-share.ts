// Writes dist/share, laid out as /usr/share is: the man page, the shells' completions and the licences.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { bashCompletion, fishCompletion, zshCompletion } from "./completions.ts";
import { licences } from "./licences.ts";
import { manPage } from "./man-page.ts";

const FILES = {
  "man/man1/kiro.1": manPage(),
  "bash-completion/completions/kiro": bashCompletion(),
  "zsh/vendor-completions/_kiro": zshCompletion(),
  "fish/vendor_completions.d/kiro.fish": fishCompletion(),
  "doc/kiro/copyright": licences(),
};

rmSync("dist/share", { recursive: true, force: true });
for (const [name, text] of Object.entries(FILES)) {
  const file = join("dist/share", name);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
}
