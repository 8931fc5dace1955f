import { existsSync } from "node:fs";
import { until } from "../support/editing.ts";
import { inScreen, inTmux } from "../support/multiplexers.ts";
import { describeWith } from "../support/needs.ts";
import { home } from "../support/pty.ts";
import { relay, saved } from "../support/relay.ts";

/** It is far longer than a control string of GNU Screen may be. */
const LONG_TEXT = "A line of the text.\n".repeat(500);
const SELECT_ALL_AND_COPY = "\x1ba\x03";
/** After `ssh` or `sudo`, only TERM tells of a multiplexer. */
const REMOTE = "env -u STY -u TMUX TERM=screen-256color";

async function editing(inside, text, line = "kiro a.txt", variables = {}) {
  const place = home({ "a.txt": text }, variables);
  const session = inside(place, line);
  await session.sees(/a\.txt.*1:1/);
  return { place, session, holds: (wanted) => saved(place, "a.txt", wanted) };
}

function worksAsOnAnyTerminal(inside) {
  test("Esc alone closes a prompt", async () => {
    const { session } = await editing(inside, "one\n");
    session.type("\x07needle");
    await session.sees("needle");
    session.type("\x1b");
    await until(() => !session.screen.text.includes("needle"));
  });

  test("Esc and then Up or Ctrl-S are two keys", async () => {
    const { session, holds } = await editing(inside, "one\ntwo\n");
    await relay(session).delayed("\x1b[B", "\x1b", 50, "\x1b[A", "x", "\x1b", 50, "\x13");
    await holds("xone\ntwo\n");
  });

  test("Esc and then a letter close a prompt, a list and a question, and type the letter", async () => {
    const { session, holds } = await editing(inside, "one\n");
    const link = relay(session);
    await link.delayed("\x07n", () => session.sees("Search: n"), "\x1b", 50, "x");
    await link.delayed("\x14", () => session.sees("Command:"), "\x1b", 50, "w");
    await link.delayed("\x1bro\r\r", () => session.sees("Replace?"), "\x1b", 50, "y\x13");
    await holds("xwyone\n");
  });

  test("Alt-Up moves the line", async () => {
    const { session, holds } = await editing(inside, "one\ntwo\n");
    session.type("\x1b[B\x1b[1;3A\x13");
    await holds("two\none\n");
  });

  test("lines pasted without marks keep their indentation", async () => {
    const { session, holds } = await editing(inside, "end\n");
    await relay(session).delayed("f(\r  a\r  b\r", () => session.sees("  b"), "\x13");
    await holds("f(\n  a\n  b\nend\n");
  });
}

describeWith("tmux", "in tmux", () => {
  worksAsOnAnyTerminal(inTmux);

  test("that only TERM tells of, the mouse and the clipboard work", async () => {
    const { session } = await editing(inTmux, LONG_TEXT, `${REMOTE} kiro a.txt`);
    await until(() => session.tmux("display-message", "-p", "#{mouse_any_flag}") === "1\n");
    session.tmux("set", "-g", "set-clipboard", "on");
    session.type(SELECT_ALL_AND_COPY);
    await until(() => session.tmux("show-buffer") === LONG_TEXT);
  });
});

describeWith("screen", "in GNU Screen", () => {
  worksAsOnAnyTerminal(inScreen);

  test("a quit leaves no text on the screen or in the scrollback", async () => {
    const { session, place } = await editing(inScreen, "private\n", "kiro a.txt; echo after; read line");
    session.type("\x11");
    await session.sees(/^after\s*$/);
    session.command("hardcopy", "-h", place.at("copy"));
    await until(() => existsSync(place.at("copy")) && place.read("copy").includes("after"));
    expect(place.read("copy")).not.toContain("private");
  });

  test.each([
    ["", "kiro a.txt"],
    [" when only TERM tells of it", `${REMOTE} kiro a.txt`],
  ])("a copy reaches the terminal's clipboard and prints nothing%s", async (_, line) => {
    const { session } = await editing(inScreen, LONG_TEXT, line);
    let copied = "";
    session.screen.terminal.parser.registerOscHandler(52, (data) => {
      copied = atob(data.slice("c;".length));
      return true;
    });
    session.type(SELECT_ALL_AND_COPY);
    await until(() => copied === LONG_TEXT);
    expect(session.screen.text).not.toMatch(/\w{40}/);
  });

  test("an inherited COLORTERM changes no colour", async () => {
    const look = async (variables) => {
      const { session } = await editing(inScreen, "one\n", "kiro a.txt", variables);
      const cell = session.screen.cellOf("one");
      return [cell.getFgColor(), cell.getBgColor(), cell.isDim(), cell.isInverse()];
    };
    expect(await look({ COLORTERM: "truecolor" })).toEqual(await look({}));
  });
});
