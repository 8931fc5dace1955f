import { Editor, keys } from "kiro-ts/core";

const editor = new Editor({ input: keys("h i enter ctrl-u"), output: { write() {} }, text: "abc" });
await editor.edit();
for (const line of editor.lines()) console.log(line);
