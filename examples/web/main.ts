import { FitAddon } from "@xterm/addon-fit";
import { UnicodeGraphemesAddon } from "@xterm/addon-unicode-graphemes";
import { Terminal } from "@xterm/xterm";
import { Editor, type InputEvent, portableHost } from "kiro-ts/core";
import { InputParser } from "kiro-ts/input";

const element = document.getElementById("terminal") as HTMLElement;
const terminal = new Terminal({
  allowProposedApi: true,
  macOptionIsMeta: true,
  theme: { background: "#282828" },
});
const fit = new FitAddon();
terminal.loadAddon(fit);
terminal.loadAddon(new UnicodeGraphemesAddon());
terminal.open(element);
terminal.focus();
fit.fit();
new ResizeObserver(() => fit.fit()).observe(element);

const parser = new InputParser();
const waiting: InputEvent[] = [];
let wake = () => {};
function send(events: InputEvent[]): void {
  waiting.push(...events);
  wake();
}
async function* input(): AsyncGenerator<InputEvent> {
  for (;;) {
    while (waiting.length > 0) yield* waiting.splice(0);
    await new Promise<void>((resolve) => {
      wake = resolve;
    });
  }
}
// xterm.js sends whole sequences, so the parser need not wait for more.
terminal.onData((data) => send([...parser.feed(data), ...parser.flush()]));
terminal.onResize(({ cols, rows }) => send([{ type: "resize", columns: cols, rows }]));
terminal.parser.registerOscHandler(52, (data) => {
  const bytes = Uint8Array.from(atob(data.slice(data.indexOf(";") + 1)), (byte) => byte.charCodeAt(0));
  navigator.clipboard?.writeText(new TextDecoder().decode(bytes)).catch(console.warn);
  return true;
});

function download(name: string, content: readonly Uint8Array[]): void {
  const href = URL.createObjectURL(new Blob(content.map((part) => part.slice())));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

const editor = new Editor({
  input: input(),
  output: terminal,
  size: { columns: terminal.cols, rows: terminal.rows },
  host: { ...portableHost, download },
});

const picker = document.getElementById("file") as HTMLInputElement;
picker.addEventListener("change", async () => {
  for (const file of Array.from(picker.files ?? []))
    await editor.open(file.name, new Uint8Array(await file.arrayBuffer()));
  picker.value = "";
  terminal.focus();
});
// A browser keeps Ctrl-W for closing the tab, so it has to ask first.
const askFirst = (event: Event) => event.preventDefault();
addEventListener("beforeunload", askFirst);

await editor.edit();
removeEventListener("beforeunload", askFirst);
terminal.write("The editor has ended. Reload the page to start it again.");
