import {
  colorDepth,
  isGnuScreenInDoubt,
  namesOtherTerminal,
  terminalTraits,
} from "../../src/node/capabilities.ts";

test.each([
  ["no multiplexer", { TERM: "xterm-256color" }, "other"],
  ["tmux", { TERM: "screen", TMUX: "t" }, "other"],
  ["tmux in GNU Screen", { TERM: "tmux-256color", TMUX: "t", STY: "s" }, "other"],
  ["GNU Screen", { TERM: "screen", STY: "s" }, "screen"],
  ["GNU Screen before ssh", { TERM: "screen.xterm-kitty" }, "screen"],
  ["one of the two before ssh", { TERM: "screen-256color" }, "ask"],
  ["one of the two in the other", { TERM: "screen", TMUX: "t", STY: "s" }, "ask"],
  ["GNU Screen under another name, or a window opened from it", { TERM: "xterm", STY: "s" }, "ask"],
])("%s", (_, env, kind) => {
  expect([terminalTraits(env).gnuScreen, isGnuScreenInDoubt(env)]).toEqual([
    kind !== "other",
    kind === "ask",
  ]);
  expect(colorDepth({ ...env, COLORTERM: "truecolor" })).toBe(kind === "other" ? "truecolor" : "256");
});

test("only another terminal's own answer rules GNU Screen out", () => {
  const reports = ["\x1b[>84;0;0c", "\x1b[>83;40900;0c", "\x1b[?62;4c"];
  expect(reports.map(namesOtherTerminal)).toEqual([true, false, false]);
});
