import { look, until } from "../../support/editing.ts";
import { inScreen, inTmux } from "../../support/multiplexers.ts";
import { describeWith, testWith } from "../../support/needs.ts";
import { FAULT, home } from "../../support/pty.ts";
import { numbered } from "./clicks.ts";

const FILES = { "a.txt": `${"alpha ".repeat(20)}\n${numbered(50)}`, "b.txt": "beta\n" };
const SET_TITLE = String.raw`printf '\033]2;former\007'`;

/** Follows the title that the emulator of a session shows. */
function titleOf({ screen }, hasStack = true) {
  screen.terminal.options.windowOptions = { pushTitle: hasStack, popTitle: hasStack };
  let title: string | undefined;
  screen.terminal.onTitleChange((next) => {
    title = next;
  });
  return (wanted) =>
    until(
      () => title === wanted,
      () => `the title is ${title}, and not ${wanted}`,
    );
}

test("the command shows the keys and the marks, and 22 rows of one file; a real click quits", async () => {
  const kiro = home(FILES).kiro("a.txt");
  await kiro.sees("Ctrl-Q Quit");
  const { rows } = kiro.screen;
  expect([rows[0], rows[21]]).toEqual([expect.stringMatching(/^ +1 alpha.*›$/), " 22 line 21"]);
  expect(await kiro.quit("\x1b[<0;3;24M\x1b[<0;3;24m")).toBe(0);
});

test("the library draws none of it unless asked", async () => {
  const { at } = home(FILES);
  const screen = await look({ files: [at("a.txt"), at("b.txt")] });
  expect([screen.rows[0], screen.rows[23]]).toEqual([expect.stringMatching(/^ +1 [a-z ]+$/), "F1 for help"]);
  expect(screen.written.join("")).not.toContain("\x1b]");
});

test("the title follows the buffer and its changes, and is not sent with each key", async () => {
  const kiro = home(FILES).kiro("a.txt", "b.txt");
  const titleIs = titleOf(kiro);
  await titleIs("a.txt - kiro");
  kiro.type("\x18x");
  await titleIs("b.txt [+] - kiro");
  kiro.type("y");
  await kiro.sees("xybeta");
  expect([kiro.screen.rows[0], kiro.output().split("[+] - kiro").length]).toEqual([" a.txt   b.txt+", 2]);
  kiro.type("\x13");
  await titleIs("b.txt - kiro");
});

test.each([
  ["a quit", undefined],
  ["SIGTERM", "SIGTERM"],
  ["an uncaught error", "SIGWINCH"],
])("the former title is back after %s", async (_, signal) => {
  const place = home({ ...FILES, ...FAULT });
  const kiro = place.sh(`${SET_TITLE}; exec kiro b.txt`);
  const titleIs = titleOf(kiro);
  await titleIs("b.txt - kiro");
  await kiro.sees("armed");
  if (signal) kiro.child.kill(signal);
  else kiro.type("\x11");
  await kiro.exited;
  await titleIs("former");
});

test("a terminal with no stack of titles is not left with the file's name", async () => {
  const kiro = home(FILES).kiro("b.txt");
  const titleIs = titleOf(kiro, false);
  await titleIs("b.txt - kiro");
  await kiro.quit();
  await titleIs("");
});

testWith("bash")("the shell has its title while the editor is suspended", async () => {
  const shell = home(FILES).bash();
  const titleIs = titleOf(shell);
  shell.type(`${SET_TITLE}; kiro b.txt\r`);
  await titleIs("b.txt - kiro");
  shell.type("\x1a");
  await shell.sees(/Stopped.*\nready\$/);
  await titleIs("former");
  shell.type("fg\r");
  await titleIs("b.txt - kiro");
  shell.type("\x11");
  await titleIs("former");
});

test("switching the setting off gives the title back at once", async () => {
  const kiro = home({ "c.toml": "" }).sh(`${SET_TITLE}; kiro --config c.toml c.toml`);
  const titleIs = titleOf(kiro);
  await titleIs("c.toml - kiro");
  kiro.type("window_title = false\x13");
  await titleIs("former");
});

test.each([
  ["control characters", "a\x07b\x1b]2;c\x9c\n", "a^Gb^[]2;c<U+009C>^J - kiro"],
  [
    "a great length",
    `${"😀".repeat(60)}/${"😀".repeat(60)}`,
    `…${"😀".repeat(32)}/${"😀".repeat(60)} - kiro`,
  ],
])("a name with %s stays text in the title", async (_, name, title) => {
  const kiro = home({ [name]: "text" }).kiro(name);
  await titleOf(kiro)(title);
  expect(await kiro.quit()).toBe(0);
});

test("the Linux console, which would print a title, gets none", async () => {
  const kiro = home(FILES, { TERM: "linux" }).kiro("b.txt");
  await kiro.sees("Quit");
  expect(await kiro.quit()).toBe(0);
  expect(kiro.output()).not.toContain("\x1b]");
});

describeWith("tmux", "in tmux", () => {
  test("the pane has the title, and then its former one", async () => {
    const session = inTmux(home(FILES), `${SET_TITLE}; kiro b.txt; echo over; read line`);
    const title = () => session.tmux("display-message", "-p", "#{pane_title}").trim();
    await session.sees("Quit");
    expect(title()).toBe("b.txt - kiro");
    session.type("\x11");
    await session.sees("over");
    expect(title()).toBe("former");
  });
});

describeWith("screen", "in GNU Screen", () => {
  test("the title is left alone", async () => {
    const session = inScreen(home(FILES), "kiro b.txt");
    await session.sees("Quit");
    session.type("x");
    await session.sees("xbeta");
    expect(session.output()).not.toContain("- kiro");
  });
});
