import { Editor, type Extension, keys, type Settings } from "kiro-ts/core";

const numbering: Extension = {
  name: "numbering",
  settings: { number_suffix: { description: "What follows each number", default: ". " } },
  commands: [
    {
      name: "number-selections",
      description: "Put a number before each selection",
      keys: ["f9"],
      async run(context) {
        const first = Number.parseInt((await context.prompt("First number: ")) ?? "", 10);
        if (Number.isNaN(first)) return context.say("Nothing was numbered");
        const suffix = String(context.settings.number_suffix);
        context.edit(
          context.selections.map(({ from }, index) => ({ from, to: from, insert: first + index + suffix })),
        );
      },
    },
  ],
  document: (context) => ({
    beforeSave: ({ text }) =>
      text.line(0) === "" ? [{ from: 0, to: text.lineStart(1), insert: "" }] : undefined,
    changed: (diff) => context.say(`${diff.changes.length} changes`),
  }),
  view: (context) => ({
    marks: () => context.selections.map(({ from }) => ({ from, to: from + 1, role: "accent" })),
    signs: () => context.selections.map(({ from }) => ({ at: from, sign: ["#", "faint"] })),
    status: () => `${context.text.lineCount} lines`,
  }),
};

const settings: Partial<Settings> = { auto_indent: false, private_paths: [], server: [] };
const editor = new Editor({
  input: keys("alt-shift-down f9 7 enter"),
  output: { write() {} },
  text: "tea\nmilk",
  settings: { ...settings, number_suffix: ") " },
  extensions: [numbering],
});
await editor.edit();
console.log(editor.text());
