import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

const filesIn = (folder, pattern) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => pattern.test(name))
    .map((name) => join(folder, name));

const PAGES = ["README.md", "CHANGELOG.md", ...filesIn("docs", /\.md$/)];

const proseOf = (page) => readFileSync(page, "utf8").replace(/^ *```.*?^ *```/gms, "");

/** The anchors that GitHub gives to the headings of a page. */
const anchorsOf = (page) =>
  Array.from(proseOf(page).matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

const linksOf = (page) =>
  Array.from(
    proseOf(page)
      .replace(/`[^`\n]*`/g, "")
      .matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g),
    ([, path, anchor]) => ({ page, target: path ? join(dirname(page), path) : page, anchor }),
  );

const links = PAGES.flatMap(linksOf);

test("every link in the manual leads to a file, and to a heading in it", () => {
  const broken = links.filter(
    ({ target, anchor }) => !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor)),
  );
  expect(broken).toEqual([]);
});

test("every page and picture is listed in a README or shown on a page", () => {
  const listed = links.filter(({ page, target }) => page.endsWith("README.md") || target.endsWith(".png"));
  const all = [...filesIn("docs", /\.md$/), ...filesIn("assets", /\.png$/)];
  expect(all.filter((file) => !listed.some(({ target }) => target === file))).toEqual([]);
});

test("every page that the code names exists", () => {
  const code = ["biome.json", ...["src", "scripts"].flatMap((folder) => filesIn(folder, /\.[cm]?[jt]s$/))];
  const named = code.flatMap((file) => readFileSync(file, "utf8").match(/\bdocs\/[\w/-]+\.md/g) ?? []);
  expect(named).toContain("docs/contributing/architecture.md");
  expect(named.filter((page) => !existsSync(page))).toEqual([]);
});
