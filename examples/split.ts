import blessed from "blessed";
import { TextArea } from "kiro-ts/blessed";

const screen = blessed.screen({ fullUnicode: true });

function pane(left: string, language: string, text: string): TextArea {
  return new TextArea({
    parent: screen,
    left,
    width: "50%",
    border: "line",
    label: " Ctrl-X switches, Ctrl-Q quits ",
    style: { focus: { border: { fg: "yellow" } } },
    language,
    text,
    lineNumbers: true,
    cursorLine: { bg: 236 },
    mouse: true,
  });
}

const left = pane("0", "rust", 'fn main() {\n    println!("こんにちは 👋");\n}\n');
const right = pane("50%", "python", 'def main():\n    print("{bold}hello{/bold}")\n');

screen.key("C-x", () => (screen.focused === left ? right : left).focus());
screen.key("C-q", () => screen.destroy());
left.focus();
