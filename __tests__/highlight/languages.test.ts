import { readFileSync } from "node:fs";
import fc from "fast-check";
import { detectLanguage } from "../../src/highlight/detection.ts";
import { allLanguages, findLanguage, PLAIN_TEXT } from "../../src/highlight/languages.ts";
import { linesOnly, View } from "./view.ts";

test.each([
  ["src/a.c", "", "c"],
  ["A.CPP", "", "cpp"],
  ["a.test.ts", "", "typescript"],
  ["/x/Makefile", "", "makefile"],
  ["Makefile.am", "", "makefile"],
  ["Dockerfile.dev", "", "dockerfile"],
  ["dockerfile.go", "", "go"],
  ["CMakeLists.txt", "", "cmake"],
  [".git/COMMIT_EDITMSG", "", "git-commit"],
  ["git-rebase-todo", "", "git-rebase"],
  ["a/.git/config", "", "ini"],
  ["config", "", "text"],
  [".bashrc", "", "shell"],
  [".gitignore", "", "ignore"],
  [".env", "", "ini"],
  [".env.local", "", "ini"],
  ["nginx.conf", "", "nginx"],
  ["config.h.in", "", "c"],
  ["a.py~", "", "python"],
  ["a.c/notes", "", "text"],
  ["#!python", "", "text"],
  ["run", "#!/bin/bash -e\r", "shell"],
  ["run", "#!/usr/bin/env -S A=b python3.12 -u", "python"],
  [undefined, "#! /usr/bin/env node", "javascript"],
  [undefined, "#!/bin/unknown", "text"],
  [undefined, "#!", "text"],
  [undefined, "diff --git a/a b/a", "diff"],
  ["a.rb", "#!/bin/sh", "ruby"],
])("%s with the first line %j is %s", (name, firstLine, id) => {
  expect(detectLanguage(name, firstLine).id).toBe(id);
});

test.each([
  ["C++", "cpp"],
  ["rs", "rust"],
  [".PY", "python"],
  ["golang", "go"],
  ["bash", "shell"],
  ["Plain text", "text"],
  ["", undefined],
  ["nonsense", undefined],
])("%j names %s", (word, id) => {
  expect(findLanguage(word)?.id).toBe(id);
});

test("there are at least 150 languages, and no id or pattern belongs to two", () => {
  expect(allLanguages().length).toBeGreaterThanOrEqual(150);
  const words = allLanguages().flatMap(({ id, patterns }) => [`id ${id}`, ...patterns.split(" ")]);
  expect(words.filter((word, index) => words.indexOf(word) !== index)).toEqual([]);
});

test.each(allLanguages().filter((language) => language.comment))(
  "$id colours its own comments, and no more",
  async (language) => {
    const [open, close = ""] = language.comment;
    const source = `${language.id === "php" ? "<?php" : ""}\n${open} it's a remark ${close}\n\nafter\n`;
    const kinds = await new View(linesOnly(language.id), source).drawSettled();
    expect(kinds[source.indexOf("remark")]).toBe("comment");
    expect(["comment", "string"]).not.toContain(kinds[source.indexOf("after")]);
  },
);

test("every released id, and every released pattern, still gives its language", () => {
  const released = Object.entries(JSON.parse(readFileSync(`${__dirname}/released-languages.json`, "utf8")));
  expect(released).toHaveLength(80);
  for (const [id, patterns] of released) {
    expect(findLanguage(id).id).toBe(id);
    for (const pattern of patterns.split(" ")) {
      // A word of any of these three kinds may also head a table in the settings, unless it is an id.
      const word = /^(?:\*\.|=|#!)(.*)/.exec(pattern)?.[1];
      if (word && word !== "tsx") expect([word, findLanguage(word).id]).toEqual([word, id]);
      if (pattern.startsWith("=")) continue;
      const [name, line] = pattern.startsWith("#!")
        ? ["a", `#!/bin/${word}`]
        : [pattern.replace("*", "xx"), ""];
      expect([pattern, detectLanguage(name, line).id]).toEqual([pattern, id]);
    }
  }
});

test("every row of the table is whole, and has a mode", async () => {
  expect(findLanguage("liquid")).toMatchObject({
    indent: "  ",
    comment: ["{% comment %}", "{% endcomment %}"],
  });
  expect(findLanguage("go")).toMatchObject({ name: "Go", indent: "\t", comment: ["//"] });
  for (const { id, indent, patterns, loadMode } of allLanguages().slice(1)) {
    expect(`${id}:${indent}:${patterns}`).toMatch(/^[a-z\d-]+:(?:\t| +):[^\sA-Z]+(?: [^\sA-Z]+)*$/);
    expect([id, (await loadMode())?.rules]).toEqual([id, expect.any(Array)]);
  }
});

test("the manual lists every id", () => {
  const manual = readFileSync("docs/languages.md", "utf8");
  expect(
    allLanguages()
      .map(({ id }) => id)
      .filter((id) => !manual.includes(`\`${id}\``)),
  ).toEqual([]);
});

test("no tokenizer fails on a jumble of marks", async () => {
  const pieces = fc.constantFrom(..."\"'`#;%!$@&*/\\|<>()[]{}=:-+~?., \t\n\nsq1語", "<<", "--", "A", "\r\n");
  const [source] = fc.sample(fc.string({ unit: pieces, minLength: 1500, maxLength: 1500 }), 1);
  for (const { id } of allLanguages()) {
    const view = new View(linesOnly(id), source);
    await view.settledWords();
    expect([id, view.errors]).toEqual([id, []]);
  }
});

test("plain text has no colours", async () => {
  expect(await new View(PLAIN_TEXT, "if (1) // a").settledWords()).toEqual([]);
});
