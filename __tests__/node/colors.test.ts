import fc from "fast-check";
import { Inquiry } from "../../src/node/inquiry.ts";
import { ReplyReader } from "../../src/node/reply-reader.ts";
import { until } from "../support/editing.ts";
import { inScreen, inTmux } from "../support/multiplexers.ts";
import { describeWith, testWith } from "../support/needs.ts";
import { home, PATIENT } from "../support/pty.ts";
import { relay, saved } from "../support/relay.ts";

const WHITE = "\x1b]11;rgb:ffff/ffff/ffff\x1b\\";
const DIRECT = "\x1bP1$r0;38:2::1:2:3m\x1b\\";
const LAST = "\x1b[?62;22c";
const REPLIES = WHITE + DIRECT + LAST;
const [GRUVBOX, GRUVBOX_LIGHT, PAPER, NORD] = [0x282828, 0xfbf1c7, 0xffffff, 0x2e3440];

/** The editor waits less than a second for a reply. With this plug-in, a busy machine does not use that up. */
const slowClock = (factor) => ({
  ".config/kiro/plugins/slow.mjs": `export default { name: "slow" };
    const { uptime } = process;
    process.uptime = () => uptime() / ${factor};
    console.log("slowed");`,
});

const hasBackground = ({ screen }, color) => until(() => screen.cell(5, 40).getBgColor() === color);

/** The terminal has been asked, and replies only as the test says. */
async function asked(start) {
  const session = start();
  session.mute();
  await until(() => session.output().includes("\x1b[c"));
  return session;
}

test.each([
  [WHITE, { isLight: true }],
  ["\x1b]11;rgb:fd/f6/e3\x07", { isLight: true }],
  ["\x1b]11;rgba:0000/2b2b/3636/ffff\x07", { isLight: false }],
  ["\x1b]11;rgb:0/0/f\x07", { isLight: false }],
  ["\x1b]11;rgb:fffff/f/\x07", undefined],
  [DIRECT, { depth: "truecolor" }],
  ["\x1bP1$r0;38;2;1;2;3m\x1b\\", { depth: "truecolor" }],
  ["\x1bP1+r524742=38\x1b\\", { depth: "truecolor" }],
  ["\x1bP1$r0;38:5:16m\x1b\\", undefined],
  ["\x1bP0+r524742\x1b\\", undefined],
])("the reply %j tells %j", (reply, told) => {
  expect(new Inquiry({ TERM: "xterm" }).take(reply)).toEqual(told);
});

test.each([{ TERM: "linux" }, { TERM: "vt100" }, { TERM: "xterm", NO_COLOR: "1" }])(
  "%j is not asked",
  (env) => {
    expect(new Inquiry(env).queries).toBe("");
  },
);

describe("a reader that expects replies", () => {
  /** Each piece is followed by a silence, which is longer than any wait if `stalls` says so. */
  function read(pieces, stalls = () => true) {
    const reader = new ReplyReader();
    const replies = [];
    reader.onReply = (reply) => replies.push(reply);
    const events = pieces.flatMap((piece, index) => {
      const now = reader.read(Buffer.from(piece));
      return stalls(piece, index) && reader.timeout !== undefined ? [...now, ...reader.flush()] : now;
    });
    return { replies: replies.join(""), typed: events.map(({ text = "" }) => text).join("") };
  }

  test("types nothing of them, wherever they are divided", () => {
    const cuts = fc.array(fc.constantFrom("", "", "soon", "late"), { minLength: REPLIES.length });
    const property = fc.property(cuts, (kinds) => {
      const pieces = [""];
      const stalls = [];
      [...REPLIES].forEach((character, at) => {
        pieces[pieces.length - 1] += character;
        if (!kinds[at]) return;
        // A lone character that follows the Esc key and is followed by silence has been typed.
        stalls.push(kinds[at] === "late" && !/^[[\]P]$/.test(pieces.at(-1)));
        pieces.push("");
      });
      expect(read([...pieces, "x"], (_, index) => stalls[index])).toEqual({ replies: REPLIES, typed: "x" });
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  test.each([
    [["\x1b", "P"], "P"],
    [["\x1b", "Paris"], "Paris"],
    [["\x1b]11;rgb:ff", "hello"], "hello"],
  ])("keeps the typing in %j", (pieces, typed) => {
    expect(read(pieces)).toEqual({ replies: "", typed });
  });
});

describe("the command", () => {
  test.each([
    ["", GRUVBOX_LIGHT],
    ['light_theme = "Paper"', PAPER],
    ['theme = "gruvbox"', GRUVBOX],
    ['[language.python]\ntheme = "nord"', NORD],
  ])("on a light terminal with the settings %j", async (settings, color) => {
    const place = home({ ".config/kiro/config.toml": settings, "a.py": "text\n" });
    const kiro = await asked(() => place.kiro("a.py"));
    expect(kiro.output().indexOf("text")).toBeLessThan(kiro.output().indexOf("\x1b]11;?"));
    kiro.type(REPLIES);
    await hasBackground(kiro, color);
  });

  test("draws in its own colours after queries that get no reply", async () => {
    const kiro = await asked(() => home({ "a.txt": "text\n" }).kiro("a.txt"));
    kiro.type("x");
    await kiro.sees("xtext");
    for (let column = 0; column < 80; column++) expect(kiro.screen.cell(0, column).isBgDefault()).toBe(false);
    expect(await kiro.quit("\x13\x11")).toBe(0);
  });

  test("draws again on a terminal that has printed the queries", async () => {
    const kiro = await asked(() => home({ "a.txt": "text\n" }).kiro("a.txt"));
    await kiro.screen.write("\x1b[9H$qm");
    kiro.type(LAST);
    await until(() => !kiro.screen.text.includes("$qm"));
  });

  test("takes a reply that stalls among the keys", async () => {
    const place = home({ "a.txt": "" }, PATIENT);
    const kiro = await asked(() => place.kiro("a.txt"));
    await relay(kiro).delayed("a\x1b", 80, REPLIES.slice(1, 12), 1200, `${REPLIES.slice(12)}b\x13`);
    await saved(place, "a.txt", "ab\n");
    await hasBackground(kiro, GRUVBOX_LIGHT);
  });

  testWith("bash").each([
    ["a quit", (shell) => shell.type("\x11")],
    ["Ctrl-Z", (shell) => shell.type("\x1a")],
    ["SIGTERM", (_, place) => process.kill(Number(place.read("pid")), "SIGTERM")],
  ])("leaves no late reply to the shell after %s", async (_, leave) => {
    const place = home({ "a.txt": "", ...slowClock(20) });
    place.program("edit", "echo $$ > pid; exec kiro a.txt");
    const shell = await asked(() => {
      const bash = place.bash();
      bash.type("edit\r");
      return bash;
    });
    await shell.sees("slowed");
    leave(shell, place);
    await relay(shell).delayed(
      200,
      REPLIES,
      () => shell.sees(/ready\$.*ready\$/s),
      "echo $((6*7)); kill -9 %1\r",
    );
    await shell.sees(/\n42\n/);
    expect(shell.screen.text).not.toMatch(/rgb|62;22|38:2/);
  });
});

/** The terminal outside the multiplexer is white, and is slow to say so. */
function followsTheTerminalOutside(inside, isLight) {
  const start = (line, files = {}) => {
    const place = home({ "a.txt": "text\n", ...files });
    const session = inside(place, line);
    session.screen.terminal.parser.registerOscHandler(11, () =>
      Boolean(setTimeout(() => session.type(WHITE), 100)),
    );
    return { place, session };
  };

  test("the queries show nothing and type nothing", async () => {
    const { place, session } = start("sleep 0.3; kiro a.txt");
    await session.sees("text");
    await isLight?.(session);
    session.type("x\x13");
    await saved(place, "a.txt", "xtext\n");
    expect(session.screen.text).not.toMatch(/\$q|\+q|11;/);
  });

  test("a quick quit leaves no reply behind", async () => {
    // A tmux that does not pass the query on makes the editor wait all of its time.
    const { place, session } = start("kiro a.txt; echo next; head -n 1 > rest", slowClock(5));
    await relay(session).delayed(
      () => session.sees(/text.*slowed/s),
      "\x11",
      () => session.sees("next"),
      200,
      "end\r",
    );
    await saved(place, "rest", "end\n");
  });
}

describeWith("tmux", "in tmux", () => followsTheTerminalOutside(inTmux));
describeWith("screen", "in GNU Screen", () => followsTheTerminalOutside(inScreen));
