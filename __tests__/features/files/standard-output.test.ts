import { paste } from "../../support/editing.ts";
import { editing, stepped } from "./stepping.ts";

async function piping(files, options = {}) {
  const written = [];
  const writeOnQuit = async (bytes) => void written.push(...bytes);
  const kiro = await editing(files, { writeOnQuit, ...options });
  return { ...kiro, output: () => Buffer.concat(written).toString("latin1") };
}

test.each([
  ["", "one  \n"],
  ["X", "Xone\n"],
])("after %j, the output is %j", async (keys, result) => {
  const kiro = await piping({ a: "one  \n", ".editorconfig": "[*]\ntrim_trailing_whitespace = true\n" });
  await kiro.press(keys, "ctrl-q");
  expect([await kiro.ended, kiro.output()]).toEqual(["quit", result]);
});

test("a declined offer of UTF-8 calls off the quit", async () => {
  const kiro = await piping({ a: "one\n" }, { encoding: "iso-8859-1" });
  expect(await kiro.press("語 ctrl-q n")).toContain("Not saved");
  expect([kiro.hasEnded(), kiro.output()]).toEqual([false, ""]);
});

test("the buffer for the output is closed neither by its key nor by a save onto its file", async () => {
  const kiro = await piping({ a: "a\n", b: "b\n" }, { open: ["a", "b"] });
  expect(await kiro.press("alt-w")).toContain("so it stays open");
  expect(await kiro.press("ctrl-x :save-as", paste(kiro.at("a")), "enter y")).toContain("2/2");
});

test("the text stays recoverable if the output cannot be written", async () => {
  const kiro = await piping({ a: "one\n" }, { writeOnQuit: () => Promise.reject(new Error("closed")) });
  await expect(kiro.press("X ctrl-q")).rejects.toThrow("closed");
  expect(await (await stepped(kiro.options)).wait()).toContain("Recover");
});
