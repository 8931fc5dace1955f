import { linkSync, statSync, writeFileSync } from "node:fs";
import fc from "fast-check";
import { until } from "../../support/editing.ts";
import { server, testWithSshd as test } from "./server.ts";

const OLD = Array.from({ length: 700 }, (_, line) => `${`line ${line}`.padEnd(99)}\n`).join("");
/** The check, the start, two pieces of content, its end and the last step each take a turn in both directions. */
const TURNS = 12;

describe.each(["a rename", "a write in place"])("a save by %s", (way) => {
  test("leaves the file all old or all new wherever the link is cut, and the next save reconnects", async () => {
    const far = await server({ a: OLD });
    if (way !== "a rename") linkSync(far.at("a"), far.at("twin"));
    const names = far.names();
    const { ino } = statSync(far.at("a"));
    const { relay } = far;
    const kiro = far.edit("~/a");
    const isSaved = () => !kiro.screen.text.includes("[+]");
    const outcomes = new Set();
    await kiro.sees("line 0");
    // A turn is what passes in one direction. Each turn of the save is cut once, at a seeded share of its first piece.
    // Which turn tells of the success depends on timing, so one more cut comes just when the file is new.
    const shares = fc.sample(fc.oneof(fc.constant(1), fc.double({ min: 0, max: 1, noNaN: true })), TURNS + 1);
    for (let turn = 0; turn <= TURNS; turn++) {
      const before = far.read("a");
      kiro.send("x");
      await kiro.sees("[+]");
      let [turns, wasUp, wasCut] = [0, false, false];
      relay.tap = (bytes, isUp) => {
        if (isUp !== wasUp) turns++;
        wasUp = isUp;
        if (wasCut || (turn > 0 ? turns !== turn : isUp || far.read("a") === before)) return undefined;
        [wasCut, relay.mode] = [true, "refused"];
        return turn > 0 ? Math.round(bytes.length * shares[turn]) : 0;
      };
      kiro.send("ctrl-s");
      await until(() => isSaved() || kiro.screen.text.includes("[save failed]"));
      const hasFailed = !isSaved();
      // The server tidies up by itself.
      await until(() => far.names().length === names.length);
      const after = far.read("a");
      expect([turn, after === before || after === `x${before}`]).toEqual([turn, true]);
      if (hasFailed) outcomes.add(after === before ? "old" : "new");
      if (hasFailed && after !== before) {
        await kiro.sees("in the last step, so the file is either all old or all new");
        if (way !== "a rename") await kiro.sees(/its old content is in\s+\S+kiro-\w+\/old/);
      }
      [relay.tap, relay.mode] = [() => {}, "served"];
      // The save that was in doubt must not pass for another program's change.
      kiro.send("x ctrl-s");
      await far.holds("a", `xx${before}`);
      await until(isSaved);
    }
    expect([...outcomes].sort()).toEqual(["new", "old"]);
    if (way !== "a rename") expect(statSync(far.at("a")).ino).toBe(ino);
  });
});

test("no key waits for a silent link, and the save gets a new one", async () => {
  const far = await server({ a: "old\n" });
  const kiro = far.edit("~/a");
  await kiro.sees("old");
  far.relay.silence();
  kiro.send("'one ' ctrl-s ctrl-s 'two ' ctrl-s 'three '");
  await kiro.sees("one two three old");
  expect([far.read("a"), far.relay.connections]).toEqual(["old\n", 1]);
  far.clock.speed = 50;
  far.relay.tap = () => {
    far.clock.speed = 1;
  };
  await kiro.sees("no answer");
  await far.holds("a", "one two old\n");
  await kiro.sees(/\[\+\].*\s+Saved ssh:..box.~.a: 12 bytes/);
});

test("a server that stays silent fails the save, and is found again without one", async () => {
  const far = await server({ a: "old\n" });
  const kiro = far.edit("~/a");
  await kiro.sees("old");
  far.relay.mode = "ignored";
  far.relay.silence();
  far.clock.speed = 50;
  kiro.send("x ctrl-s");
  await kiro.sees(/\[save failed\] +offline/);
  await kiro.sees("Cannot save ssh://box/~/a: box does not answer");
  far.relay.mode = "served";
  far.relay.tap = () => {
    far.clock.speed = 1;
  };
  await until(() => !/offline|no answer/.test(kiro.screen.text));
  expect(kiro.editor.text()).toBe("xold\n");
});

test("a save does not fail with an attempt to connect that began before it", async () => {
  const far = await server({ a: "old\n" });
  const kiro = far.edit("~/a");
  await kiro.sees("old");
  far.relay.mode = "ignored";
  far.relay.cut();
  await until(() => far.relay.connections === 2);
  kiro.send("x ctrl-s");
  await kiro.sees("Saving");
  far.relay.mode = "served";
  far.relay.cut();
  await far.holds("a", "xold\n");
});

test("Esc stops a connection that does not come, and a quit does not wait for a reading", async () => {
  const far = await server({ a: "old\n" });
  far.relay.mode = "ignored";
  const first = far.edit("~/a");
  await first.sees("Connecting to box…  Esc stops");
  first.send("escape");
  await first.sees("Stopped");
  first.send("ctrl-q");
  expect(await first.ended).toBe("quit");

  far.relay.mode = "served";
  const second = far.edit("~/a");
  await second.sees("old");
  far.relay.silence();
  // From here on no silence is ever long enough.
  second.send(":reload");
  await second.sees("Esc stops");
  far.clock.speed = 1e-4;
  second.send("escape");
  await second.sees("Stopped");
  second.send("ctrl-q");
  expect(await second.ended).toBe("quit");
});

describe("a file whose reading the link has cut short", () => {
  const LONG = OLD.repeat(40);
  async function cutShort(keys, options = {}) {
    const far = await server({ a: LONG });
    far.relay.tap = () => {
      if (far.relay.mode === "refused" || far.relay.bytesDown < LONG.length / 2) return undefined;
      far.relay.mode = "refused";
      return 0;
    };
    const kiro = far.edit("~/a", options);
    if (keys) kiro.send(keys);
    await kiro.sees(/\[incomplete\] +offline/);
    Object.assign(far.relay, { mode: "served", tap: () => {} });
    return { far, kiro };
  }

  test("gets its rest in the next save", async () => {
    const { far, kiro } = await cutShort("x");
    kiro.send("ctrl-s");
    await far.holds("a", `x${LONG}`);
  });

  test("gets it by itself once the link is back, and is followed from its end", async () => {
    const { kiro } = await cutShort("", { follow: true });
    await kiro.sees("Read the rest of ssh://box/~/a");
    await kiro.sees(` ${LONG.split("\n").length}:1`);
    expect(kiro.screen.text).not.toMatch(/incomplete|Cannot/);
  });

  test("gets it also if it is fetched in pages", async () => {
    const { kiro } = await cutShort("x", { paging: { threshold: 1 << 20 } });
    await kiro.sees("Read the rest of ssh://box/~/a");
    expect(kiro.editor.text() === `x${LONG}`).toBe(true);
  });

  test("is not joined to the rest of a file that has changed meanwhile", async () => {
    const { far, kiro } = await cutShort("x");
    writeFileSync(far.at("a"), `new\n${LONG}`);
    kiro.send("ctrl-s");
    await kiro.sees("only a part of it was read");
    expect(far.read("a") === `new\n${LONG}`).toBe(true);
  });
});

test("a slow disk on the server is no dead link", async () => {
  const slow = `sync() { /bin/sleep 0.9; }; sleep() { /bin/sleep 0.01; }; IFS= read -r s && eval "$(printf %b "$s")"`;
  const far = await server({ a: "old\n" }, { sshd: `ForceCommand ${slow}` });
  const kiro = far.edit("~/a");
  await kiro.sees("old");
  far.relay.tap = () => {
    far.clock.speed = far.names().length > 1 && far.read("a") === "old\n" ? 20 : 1;
  };
  kiro.send("x ctrl-s");
  await far.holds("a", "xold\n");
  await kiro.sees("Saved");
  expect(far.relay.connections).toBe(1);
});
