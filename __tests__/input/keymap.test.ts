import { Keymap, keys } from "../../src/input/index.ts";

const base = new Keymap({
  save: ["Ctrl+S", "ctrl-s"],
  end: ["ctrl-e", "end"],
  split: ["ctrl-\\ v"],
  close: ["ctrl-\\ q q"],
  spare: [],
});

function meaning(keymap, script) {
  const found = keymap.lookup(keys(script));
  return found.action ?? found.type;
}

test.each([
  ["ctrl-s", "save"],
  ["s", "none"],
  ["", "none"],
  ["ctrl-s ctrl-s", "none"],
  ["ctrl-\\ v", "split"],
  ["ctrl-\\ V", "none"],
  ["ctrl-\\ q", "prefix"],
  ["ctrl-\\ q q", "close"],
])("%j means %s", (script, expected) => {
  expect(meaning(base, script)).toBe(expected);
});

test("a prefix lists what may follow", () => {
  expect(base.lookup(keys("ctrl-\\")).next).toEqual([
    { key: "v", action: "split" },
    { key: "q q", action: "close" },
  ]);
});

test("lists an action's keys once, in canonical spelling", () => {
  expect(base.keysFor("save")).toEqual(["ctrl-s"]);
  expect(base.keysFor("constructor")).toEqual([]);
});

test("a repeat is a press, and a release is not", () => {
  const [key] = keys("ctrl-s");
  expect(base.lookup([{ ...key, action: "repeat" }]).action).toBe("save");
  expect(base.lookup([{ ...key, action: "release" }]).type).toBe("none");
});

describe("groups", () => {
  const groups = new Keymap({
    any: ["@any"],
    alnum: ["@alnum"],
    upper: ["@UPPER"],
    exact: ["shift-x", "@"],
    count: ["alt-@digit"],
    chord: ["ctrl-@any"],
    mark: ["f4 @alpha"],
    twice: ["f4 @lower x"],
    home: ["f4 h h"],
  });

  test.each([
    ["X", "exact"],
    ["@", "exact"],
    ["Ж", "upper"],
    ["ж", "alnum"],
    ["7", "alnum"],
    ["alt-7", "count"],
    ["alt-a", "any"],
    ["ctrl-7", "chord"],
    ["enter", "any"],
    ["f4", "prefix"],
    ["f4 A", "mark"],
    ["f4 1", "none"],
    ["f4 h h", "home"],
    ["f4 h x", "twice"],
  ])("%s means %s", (script, expected) => {
    expect(meaning(groups, script)).toBe(expected);
  });
});

test.each([
  [{ a: ["ctl-s"] }, 'Unknown key "ctl-s"'],
  [{ a: [" "] }, "empty"],
  [{ a: ["@vowel"] }, 'Unknown key group "@vowel"'],
  [{ a: ["f1"], b: ["F1"] }, '"f1" for b clashes with "f1" for a'],
  [{ a: ["f1"], b: ["f1 x"] }, '"f1 x" for b clashes with "f1" for a'],
  [{ a: ["f1 x"], b: ["f1"] }, '"f1" for b clashes with "f1 x" for a'],
])("refuses %j", (bindings, message) => {
  expect(() => new Keymap(bindings)).toThrow(message);
});

describe("patch", () => {
  const all = (keymap) => ["save", "end", "split", "close"].map((action) => keymap.keysFor(action).join());

  test.each([
    [{ save: ["f2"] }, ["f2", "ctrl-e,end", "ctrl-\\ v", "ctrl-\\ q q"]],
    [{ save: ["Ctrl-E"] }, ["ctrl-e", "end", "ctrl-\\ v", "ctrl-\\ q q"]],
    [{ save: ["ctrl-e s"] }, ["ctrl-e s", "end", "ctrl-\\ v", "ctrl-\\ q q"]],
    [{ save: ["ctrl-\\ q"] }, ["ctrl-\\ q", "ctrl-e,end", "ctrl-\\ v", ""]],
    [{ save: ["ctrl-\\"], end: [] }, ["ctrl-\\", "", "", ""]],
    [{ save: ["end"], end: ["ctrl-s"], split: undefined }, ["end", "ctrl-s", "ctrl-\\ v", "ctrl-\\ q q"]],
  ])("with %j", (bindings, expected) => {
    expect(all(base.patch(bindings))).toEqual(expected);
    expect(base.keysFor("save")).toEqual(["ctrl-s"]);
  });

  test("from TOML", async () => {
    const patched = await base.patchFromToml('theme = "x"\n[keys]\nend = ["ctrl-e", "f4 e"]\nspare = "End"');
    expect(["f4 e", "end", "ctrl-s"].map((script) => meaning(patched, script))).toEqual([
      "end",
      "spare",
      "save",
    ]);
    expect(all(await base.patchFromToml(""))).toEqual(all(base));
  });

  test.each([
    ['[keys]\nsafe = "f1"', 'Unknown action "safe"'],
    ["[keys]\nsave = [1]", "The keys for save must be"],
    ["keys = 1", "must be a table"],
    ["[keys", "Invalid TOML"],
  ])("refuses the TOML %j", async (toml, message) => {
    await expect(base.patchFromToml(toml)).rejects.toThrow(message);
  });
});
