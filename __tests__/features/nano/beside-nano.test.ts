// The same bytes go to GNU nano on a terminal and to kiro, and must leave the same files.

import { readdirSync, readFileSync } from "node:fs";
import { InputParser } from "../../../src/input/parser.ts";
import { createNodeHost } from "../../../src/node/index.ts";
import { folderWith, play } from "../../support/editing.ts";
import { describeWith } from "../../support/needs.ts";
import { home } from "../../support/pty.ts";

const FILES = {
  "a.txt": "one two three\nTwo words\n\nfour two\nfive (six)\n",
  "b.txt": "other\nfile\n",
};

/** `^K` is a control key, `M-u` an Alt key, and `_` a space. Any other word is typed. */
function bytesOf(keys) {
  const named = {
    Enter: "\r",
    Tab: "\t",
    "M-Del": "\x1b[3;3~",
    "^Del": "\x1b[3;5~",
    "M-Bsp": "\x1b\x7f",
  };
  return keys.split(" ").map((key) => {
    if (named[key]) return named[key];
    if (key.startsWith("M-")) return `\x1b${key.slice(2)}`;
    return key.startsWith("^") ? String.fromCharCode(key.charCodeAt(1) & 0x1f) : key.replaceAll("_", " ");
  });
}

const textsIn = (at) =>
  Object.fromEntries(
    readdirSync(at())
      .filter((name) => name.endsWith(".txt"))
      .map((name) => [name, readFileSync(at(name), "utf8")]),
  );

async function compare(keys, names = ["a.txt"]) {
  const place = home(FILES, { LC_ALL: "C.UTF-8" });
  const nano = place.start("nano", ["--ignorercfiles", ...names]);
  await nano.sees("Where Is");
  nano.type(bytesOf(keys).join(""));
  await nano.exited;

  const at = folderWith(FILES);
  const host = createNodeHost();
  const resolve = (...parts) => host.files.resolve(at(), ...parts);
  const files = Object.assign(Object.create(host.files), { resolve });
  const parser = new InputParser();
  const events = bytesOf(keys).flatMap((bytes) => [...parser.feed(bytes), ...parser.flush()]);
  // The last key would be typed and saved if the editor had not left.
  await play({ host: { ...host, files }, files: names, settings: { keymap: "nano" } }, events, "! ctrl-s");
  expect(textsIn(at)).toEqual(textsIn(place.at));
}

describeWith("nano", "the nano keymap", () => {
  test.each([
    "^K ^K ^N ^U ^U",
    "^K ^N ^K ^U",
    "^F ^F ^K ^F ^U",
    "^K M-/ ^K ^U",
    "^K M-a ^K ^U",
    "M-6 M-6 ^U",
    "^F M-6 x ^U",
    "M-a ^F ^F ^N ^K ^E ^U",
    "M-a ^F ^F ^K ^K ^U",
    "^^ ^E M-6 ^U",
    "M-a ^N x",
    "M-a ^N ^D",
    "M-a ^N ^H",
    "M-a ^N Enter",
    "^K M-a ^N ^U",
    "^K ^K M-u",
    "^K ^N ^K M-u M-u M-e",
    "^N M-t M-\\ ^U",
    "^K M-Del ^U",
    "^K ^E M-Bsp ^U",
    "^N M-Bsp",
    "^Del",
    "^E ^B ^B ^Del",
    "^W two Enter x M-w y M-w z",
    "^W one Enter x",
    "^W two Enter ^W Enter x",
    "^W M-c Two Enter x",
    "^W M-r f.v Enter x",
    "^W M-b two Enter x",
    "^W tw ^B x ^H ^E o Enter x",
    "^W none Enter x",
    "^W two ^C x",
    "^W ^T 4 Enter x",
    "^W ^V x",
    "^Q two Enter x M-q M-q y",
    "M-a ^W four Enter ^K",
    "^\\ two Enter 2 Enter a",
    "^\\ two Enter 2 Enter y ^C",
    "^W ^R two Enter 2 Enter a",
    "^W two Enter M-r Enter Enter a",
    "^_ 2,3 Enter x",
    "M-g 5 Enter ^E ^B M-] x",
    "^R b.txt Enter x",
    "^F ^R b.txt Enter M-u",
    "^V x ^Y y",
    "^@ ^@ x M-_ y",
    "M-v Tab M-v ^K",
    "^C x ^G ^X y",
    "M-d M-n M-p M-y M-h M-z M-z M-c x",
  ])("%s", (keys) => compare(`${keys} ^S ^X`));

  test.each([
    "^X",
    "x ^O Enter ^X",
    "x ^X y Enter",
    "x ^X n",
    "x ^X ^X ^C y ^S ^X",
    "x ^X y ^C z ^X Y Enter",
    "x ^O ^K c.txt Enter y z ^X n",
    "x ^O ^K b.txt Enter y y ^X",
    "x ^O M-b M-b Enter ^X",
    "x ^R M-f b.txt Enter z ^X y Enter ^X n",
  ])("%s", (keys) => compare(keys));

  test("Ctrl-X closes one buffer at a time", () => compare("x M-. z ^X n ^X y Enter", ["a.txt", "b.txt"]));
  test("an unnamed buffer is asked for its name", () => compare("x ^X y c.txt Enter", []));
});
