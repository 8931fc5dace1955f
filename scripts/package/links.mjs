import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** Fails unless every relative link in the pages below `folder`, which a package has installed, leads to a file. */
export function checkLinks(folder) {
  const pages = readdirSync(folder, { recursive: true }).filter(
    (name) => name.endsWith(".md") && !name.includes("node_modules"),
  );
  const links = pages.flatMap((page) => {
    const prose = readFileSync(join(folder, page), "utf8").replace(/^ *```.*?^ *```|`[^`\n]*`/gms, "");
    return Array.from(prose.matchAll(/\]\((?!https?:)([^)#]+)/g), ([, link]) => ({ page, link }));
  });
  assert(links.length > 0, `${folder} holds no manual`);
  const broken = links.filter(({ page, link }) => !existsSync(join(folder, dirname(page), link)));
  assert.deepEqual(broken, [], `the package lacks what these link to: ${JSON.stringify(broken)}`);
}
