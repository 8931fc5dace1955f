import blessed from "blessed";
import { TextArea } from "kiro-ts/blessed";

const screen = blessed.screen({ fullUnicode: true });
const form = blessed.form({ parent: screen, keys: true });
const field = () => ({
  parent: form,
  border: "line" as const,
  style: { focus: { border: { fg: "yellow" } } },
});

const port = new TextArea({
  ...field(),
  name: "port",
  label: " Port ",
  singleLine: true,
  placeholder: "8080",
  validate: (text) => (/^[1-9]\d*$/.test(text) && Number(text) < 65536 ? undefined : "A port is 1 to 65535"),
});
const notes = new TextArea({ ...field(), name: "notes", label: " Notes ", top: 3, wrap: true, maxRows: 6 });
const hint = blessed.text({ parent: form, content: "Tab: next field   Ctrl-S: send   Ctrl-Q: leave" });

notes.on("resize", () => {
  hint.top = 3 + Number(notes.height);
});
port.on("change", () => port.setLabel(` ${port.problem ?? "Port"} `));
port.on("invalid", (problem: string) => port.setLabel(` ${problem} `));
port.on("submit", () => form.focusNext());
screen.key("C-s", () => (port.problem ? port.run("submit") : form.submit()));
screen.key("C-q", () => screen.destroy());
form.on("submit", (values) => {
  screen.destroy();
  console.log(JSON.stringify(values));
});
form.focusNext();
