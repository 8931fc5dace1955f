import fs from "node:fs";
import { project } from "../../support/project.ts";

test("edited results are not stored if they quote a buffer that is private by the name of a link", async () => {
  const { at, look, holds } = project({ real: "key=secret\n" });
  fs.symlinkSync("real", at("a.env"));
  const { editor } = await look({ files: ["a.env"] }, "alt-s 'key' enter X");
  expect([editor.text(), holds("secret")]).toEqual([expect.stringContaining("real\nXkey=secret"), false]);
});
