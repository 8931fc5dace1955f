import { existsSync } from "node:fs";
import { until } from "../support/editing.ts";
import { testWith } from "../support/needs.ts";
import { home, PATIENT } from "../support/pty.ts";
import { relay, saved } from "../support/relay.ts";

async function editing(text, variables = {}, files = {}) {
  const place = home({ "a.c": text, ...files }, { ...PATIENT, ...variables });
  const kiro = place.kiro("a.c");
  await kiro.sees("a.c");
  // A terminal's reply must not land inside a key that is sent in pieces.
  if (variables.TERM !== "linux") await until(() => kiro.output().includes("\x1b[c"));
  await kiro.screen.write("");
  return { kiro, link: relay(kiro), holds: (wanted) => saved(place, "a.c", wanted) };
}

describe("ESC joined with the next key", () => {
  test("is Esc before an arrow or Ctrl-S", async () => {
    const { link, holds } = await editing("one\ntwo\n");
    link.joined("\x1b[B", "\x1b", "\x1b[A", "x", "\x1b", "\x13");
    await holds("xone\ntwo\n");
  });

  test("is Esc before a letter over a prompt that is opened in the same read", async () => {
    const { link, holds } = await editing("one\n");
    link.joined("\x07n", "\x1b", "x", "\x0f", "\x1b", "é", "\x13");
    await holds("xéone\n");
  });

  test("is Alt before a letter that the prompt uses", async () => {
    const { link, holds } = await editing("one TWO\n");
    link.joined("\x07Two", "\x1bc", "\r", "x", "\x13");
    await holds("one xTWO\n");
  });

  test("is Alt before an arrow on rxvt", async () => {
    const { link, holds } = await editing("one\ntwo\n", { TERM: "rxvt-unicode-256color" });
    link.joined("\x1b[B", "\x1b\x1b[A", "\x13");
    await holds("two\none\n");
  });

  test("is Alt before a control key where the user has bound that", async () => {
    const settings = { ".config/kiro/config.toml": '[keys]\nsave = ["ctrl-alt-k"]\n' };
    const { link, holds } = await editing("one\n", {}, settings);
    link.joined("x", "\x1b\x0b");
    await holds("xone\n");
  });

  test("is Shift-Tab before Tab on the Linux console", async () => {
    const { link, holds } = await editing("\tone\n", { TERM: "linux" });
    link.joined("\x1b\t", "\x13");
    await holds("one\n");
  });
});

test("an arrow whose ESC came alone types nothing", async () => {
  const { kiro, link, holds } = await editing("one\ntwo\n");
  await link.delayed("x", () => kiro.sees("xone"), "\x1b", 80, "[B", "y\x13");
  await holds("xone\ntywo\n");
});

test.each([
  ["CR", "\r"],
  ["LF", "\n"],
  ["CRLF", "\r\n"],
])("lines with %s in one read are a paste, in one step", async (_, lineBreak) => {
  const { kiro, link, holds } = await editing("end\n");
  await link.delayed(["f(", "  a", "  b", ""].join(lineBreak), () => kiro.sees("  b"), "\x13");
  await holds("f(\n  a\n  b\nend\n");
  kiro.type("\x15\x13");
  await holds("end\n");
});

test.each([
  ["after", "\x1b[?62c%"],
  ["before", "%\x1b]11;rgb:0/0/0\x07"],
])("a paste %s a reply of the terminal in one read is still a paste", async (_, read) => {
  const { kiro, link, holds } = await editing("end\n");
  await link.delayed(read.replace("%", "f(\r  a\r  b\r"), () => kiro.sees("  b"), "\x13");
  await holds("f(\n  a\n  b\nend\n");
});

test("a marked paste that is cut anywhere arrives whole", async () => {
  const { link, holds } = await editing("end\n");
  await link.split("\x1b[200~f(\r  日本\r  😀\r\x1b[201~\x13", 5);
  await holds("f(\n  日本\n  😀\nend\n");
});

describe("Enter typed before the editor has the keyboard", () => {
  test.each([
    ["\r", "\nend\n"],
    ["one\rtwo\r", "one\ntwo\nend\n"],
  ])("is Enter in %j, and Ctrl-J is itself afterwards", async (early, text) => {
    const place = home({ "a.c": "end\n" });
    const kiro = place.sh("read first; kiro a.c");
    kiro.type(`\r${early}`);
    await kiro.sees("[+]");
    kiro.type("\x13");
    await saved(place, "a.c", text);
    kiro.type("\x1b[C\n\x13");
    await saved(place, "a.c", text.replace("end", "nd"));
  });

  testWith("bash")("is Enter after fg", async () => {
    const place = home({ "a.c": "end\n" });
    const shell = place.bash();
    shell.type("kiro a.c\r");
    await shell.sees("end");
    shell.type("x\x1a");
    await shell.sees(/Stopped.*\nready\$/);
    shell.type(": > waiting; read first; fg\r");
    await until(() => existsSync(place.at("waiting")));
    shell.type("\r\r");
    await shell.sees(/\[\+\].*2:1/);
    shell.type("\x13");
    await saved(place, "a.c", "x\nend\n");
  });
});
