import { detectLanguage, findLanguage, LANGUAGES, PLAIN_TEXT } from "../../src/highlight/languages.ts";
import { View } from "./view.ts";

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

test("there are at least 60 languages, and no id or pattern belongs to two", () => {
  expect(LANGUAGES.length).toBeGreaterThan(60);
  const words = LANGUAGES.flatMap(({ id, patterns }) => [`id ${id}`, ...patterns.split(" ")]);
  expect(words.filter((word, index) => words.indexOf(word) !== index)).toEqual([]);
});

test.each(LANGUAGES.filter((language) => language.comment))(
  "$id colours its own comments",
  async (language) => {
    const [open, close = ""] = language.comment;
    const view = new View(language, `${language.id === "php" ? "<?php" : ""}\n${open} remark ${close}\n`);
    const kinds = await view.drawSettled();
    expect(kinds[view.text.toString().indexOf("remark")]).toBe("comment");
  },
);

test("plain text has no colours", async () => {
  expect(await new View(PLAIN_TEXT, "if (1) // a").settledWords()).toEqual([]);
});
