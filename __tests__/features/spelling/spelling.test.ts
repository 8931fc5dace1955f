import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { wordsToCheck } from "../../../src/features/spelling/words.ts";
import { PARSE_LIMIT } from "../../../src/highlight/highlighting.ts";
import { openDictionary } from "../../../src/node/dictionary.ts";
import { createNodeHost } from "../../../src/node/host.ts";
import { folderWith, until } from "../../support/editing.ts";
import { editing } from "../../support/marked.ts";
import { testWith } from "../../support/needs.ts";
import { home } from "../../support/pty.ts";

// biome-ignore format: a table
test.each([
  ["text", "“Don't” re-run, (café) *now*—ok 日本語", "Don't re run café now ok"],
  ["text", "https://a.bc/de /usr/bin ab.txt me@ab.cd camelCase snake_case HTTP utf8 --flag call() `co de` $var", ""],
  ["markdown", "# Head\n\n[link](target) <span class=x>\n\n```js\nlet code // note\n\nmore\n```\n\n    indented\n\nend", "Head link end"],
  ["c", 'int name = "string"; // line\n/* block */', "line block"],
  ["git-commit", "Subject\n\nbody\n\n    code\n\nAcked-by: Some One\n# comment\n# -------- >8 --------\ndiff", "Subject body"],
])("in %s, the words of %j are %j", async (language, text, expected) => {
  const editor = editing(`‸${text}`, { language });
  await editor.press();
  const { document } = editor.workspace;
  await document.highlighting.settled();
  const words = wordsToCheck(document, [{ from: 0, to: text.length }]);
  await editor.close();
  expect(words.map((word) => word.text).join(" ")).toBe(expected);
});

test("fenced code is left out of Markdown that is too long to parse", async () => {
  const start = "prose\n\n```js\nlet code // note\n```\n\nend\n";
  const editor = editing(`‸${start}${"\n".repeat(PARSE_LIMIT)}`, { language: "markdown" });
  await editor.press();
  const { document } = editor.workspace;
  await document.highlighting.settled();
  const words = wordsToCheck(document, [{ from: 0, to: start.length }]);
  await editor.close();
  expect(words.map((word) => word.text)).toEqual(["prose", "end"]);
});

describe("the dictionary", () => {
  const at = folderWith({
    "xx_XX.aff": Buffer.from("SET ISO8859-1\nTRY aeüß\nSFX é Y 1\nSFX é 0 n .\n", "latin1"),
    "xx_XX.dic": Buffer.from("1\ngrüße/é\n", "latin1"),
    "bad.aff": "SET NONSENSE\n",
    "bad.dic": "0\n",
  });
  async function misspelt(env, words) {
    const dictionary = openDictionary({ DICPATH: at(), ...env }, require.resolve);
    return dictionary.misspelt(words.split(" ")).finally(dictionary.close);
  }

  test("is that of the locale, in its own encoding, beside English", async () => {
    expect(await misspelt({ LANG: "xx_YY.UTF-8" }, "grüße grüßen grüßer house")).toEqual(["grüßer"]);
    expect(await misspelt({ DICTIONARY: "xx_XX" }, "grüße house")).toEqual(["house"]);
  });

  test("is English where the locale has none, and does not judge another script", async () => {
    expect(await misspelt({ LANG: "zz_ZZ" }, "house don’t hoouse привет")).toEqual(["hoouse"]);
  });

  test("can be several, and a missing or broken one is an error", async () => {
    expect(await misspelt({ DICTIONARY: "xx_XX,en" }, "grüße house hoouse")).toEqual(["hoouse"]);
    await expect(misspelt({ DICTIONARY: "zz" }, "a")).rejects.toThrow("zz, which is not installed");
    await expect(misspelt({ DICTIONARY: "bad" }, "a")).rejects.toMatchObject({
      message: expect.stringMatching(/NONSENSE/),
    });
  });
});

describe("in the editor", () => {
  function withDictionary(text, dictionary, options = {}) {
    const openDictionary = async () => ({ suggest: async () => ["the"], close() {}, ...dictionary });
    return editing(text, { host: { ...createNodeHost(), openDictionary }, ...options });
  }
  const misspelt = async (words) => words.filter((word) => word === "teh");
  const on = { settings: { spell: true } };

  test("only what is in view is checked, and keys do not wait for the answer", async () => {
    const asked = [];
    const never = (words) => new Promise(() => asked.push(...words));
    const editor = withDictionary(`‸near${"\n".repeat(50)}far`, { misspelt: never }, on);
    await until(() => asked.length > 0);
    expect(await editor.press("'so '")).toMatch(/^so ‸near/);
    expect(asked).toEqual(["near"]);
    await editor.close();
  });

  test("the dictionary is opened before there is a word, but only if spelling is on", async () => {
    const asked = [];
    const noting = (name) => ({ misspelt: async () => [String(asked.push(name))] });
    const editors = [withDictionary("‸word", noting("off")), withDictionary("‸", noting("on"), on)];
    await until(() => asked.length > 0);
    await Promise.all(editors.map((editor) => editor.close()));
    expect(asked).toEqual(["on"]);
  });

  test("a word is underlined only once it has been typed", async () => {
    const editor = withDictionary("teh ‸", { misspelt }, on);
    const { view } = editor.workspace;
    const marks = () => view.ask((part) => part.marks?.([{ from: 0, to: view.text.length }])).flat();
    const underlined = () => marks().map(({ from }) => from);
    await until(() => underlined().length > 0);
    await editor.press("'teh' left");
    await until(() => underlined().length > 1);
    expect(underlined()).toEqual([0, 4]);
    await editor.press("end 'r'");
    expect(underlined()).toEqual([0]);
    for (const keys of ["backspace", "’"]) {
      await editor.press(keys);
      // An edit beside the first word takes its underline away until the next check has ended.
      view.edit("test", [{ from: 3, to: 4, insert: keys === "’" ? " " : "\t" }]);
      await until(() => underlined().length > 0);
      expect(underlined()).toEqual([0]);
    }
    await editor.close();
  });

  test("a failure is told, and ends the checking", async () => {
    const editor = withDictionary("‸word", { misspelt: () => Promise.reject(new Error("it broke")) }, on);
    await until(() => editor.message === "Cannot check spelling: it broke");
    await editor.press(":toggle-spelling");
    expect(editor.message).toBe("Spelling is checked");
    await editor.close();
  });

  test("spelling corrects the nearest word before the cursor, which keeps its place", async () => {
    const editor = withDictionary("teh teh end‸ teh", { misspelt });
    expect(await editor.press(":spelling escape")).toBe("teh teh end‸ teh");
    expect(await editor.press(":spelling enter")).toBe("teh the end‸ teh");
    await editor.close();
  });

  test("a word is added after what the list holds, and a list that cannot be written is an error", async () => {
    const at = folderWith({ "words.txt": "kiro", "other/words.txt/a": "" });
    const editor = withDictionary("‸teh", { misspelt }, { settingsFile: at("config.toml") });
    await editor.press(":spelling down enter :spelling");
    expect(editor.message).toBe("No misspelt word is in view");
    expect(readFileSync(at("words.txt"), "utf8")).toBe("kiro\nteh\n");
    await editor.close();

    const failing = withDictionary("‸teh", { misspelt }, { settingsFile: at("other/config.toml") });
    await failing.press(":spelling down enter");
    expect(failing.message).toMatch(/Cannot add to .*words.txt/);
    await failing.close();
  });

  test("a host without a dictionary says so", async () => {
    const editor = editing("‸teh");
    await editor.press(":toggle-spelling");
    expect(editor.message).toBe("There is no dictionary here");
    await editor.close();
  });
});

testWith("git")("git commit: a ruler, a correction, a personal word and a filled body", async () => {
  const { at, env, sh } = home({
    ".gitconfig": "[user]\nname = A\nemail = a@example.org\n[core]\neditor = kiro\n",
    ".config/kiro/words.txt": "frobnicate\n",
  });
  const git = (...args) => execFileSync("git", args, { cwd: at(), env, encoding: "utf8", stdio: "pipe" });
  git("init");
  const kiro = sh("git commit --allow-empty --verbose");
  const isUnderlined = (word) => kiro.screen.cellOf(word).isUnderline() !== 0;
  await kiro.sees("│");
  kiro.type("Frobnicate and recieve mail");
  await kiro.sees("recieve mail");
  await until(() => isUnderlined("recieve"));
  expect(["Frobnicate", "mail"].filter(isUnderlined)).toEqual([]);
  kiro.type("\x1bOQspelling\r");
  await kiro.sees("receive");
  kiro.type(`\r\r\r${"abcdefg ".repeat(9)}#12\x1bq\x13`);
  await kiro.sees(/^\W*4 +abcdefg #12/m);
  expect(await kiro.quit()).toBe(0);
  expect(readdirSync(at()).sort()).toEqual([".config", ".git", ".gitconfig", ".local", "bin"]);
  expect(git("log", "--format=%B").trim()).toBe(
    `Frobnicate and receive mail\n\n${"abcdefg ".repeat(8).trim()}\nabcdefg #12`,
  );
});

test("the command checks spelling in a project whose package.json is broken", async () => {
  const kiro = home({ "package.json": "{ bad", "a.txt": "recieve mail\n" }).kiro("a.txt");
  await kiro.sees("recieve");
  kiro.type("\x1bOQspelling\r");
  await kiro.sees(/receive|Cannot check/);
  expect(kiro.screen.text).toContain("receive");
});
