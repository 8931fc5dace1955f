import { Editor, keys } from "kiro-ts";

const [file, script] = process.argv.slice(2);
if (!file || !script) {
  console.error('Usage: npm run example:script -- FILE "KEY KEY ..."');
  process.exit(2);
}

// npm runs a script in the package's folder.
process.chdir(process.env.INIT_CWD ?? ".");

const editor = new Editor({ input: keys(`${script} ctrl-s ctrl-q`), output: { write() {} }, files: [file] });
// Ctrl-Q leaves only if nothing is unsaved.
if ((await editor.edit()) === "quit") console.log(editor.text());
else {
  console.error(`${file} was not saved`);
  process.exit(1);
}
