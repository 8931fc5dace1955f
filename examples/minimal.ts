import blessed from "blessed";
import { TextArea } from "kiro-ts/blessed";

const screen = blessed.screen({ fullUnicode: true });
const area = new TextArea({ parent: screen, border: "line", label: " Ctrl-Q prints the text ", mouse: true });

screen.key("C-q", () => {
  screen.destroy();
  console.log(area.getText());
});
area.focus();
