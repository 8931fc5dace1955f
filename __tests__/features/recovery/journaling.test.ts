import { existsSync, readdirSync } from "node:fs";
import { paste } from "../../support/editing.ts";
import { editing, RENAMING, read, SteppedHost, stepped, write } from "../files/stepping.ts";

const LISTING = /^readdir .*\/history$/;

function stored({ at }) {
  const folder = at("state/history");
  return existsSync(folder)
    ? readdirSync(folder)
        .map((name) => read(`${folder}/${name}`))
        .join("")
    : "";
}

/** Leaves what the keys have typed as unsaved work, as a hang-up does. */
async function hungUp(keys, options = {}, files = {}) {
  const kiro = await editing({ a: "one\n", b: "b\n", ...files }, options);
  await kiro.press(keys);
  await kiro.end();
  return kiro;
}

/** Starts an editor whose store answers only when the returned trap is released. */
async function withSlowStore(options) {
  const disk = new SteppedHost();
  const trap = disk.hold(LISTING);
  const kiro = await stepped(options, disk);
  await kiro.wait(1000);
  return { kiro, trap };
}

describe("the journal has the text", () => {
  test("before a save replaces the file", async () => {
    const kiro = await editing({ a: "one\n" });
    const trap = kiro.disk.hold(RENAMING);
    await kiro.press("'mine' ctrl-s");
    expect([trap.isReached, stored(kiro)]).toEqual([true, expect.stringContaining("mine")]);
  });

  test("as soon as the editor is rescued", async () => {
    const kiro = await editing({ a: "one\n" });
    await kiro.press("'mine'");
    expect(stored(kiro)).not.toContain("mine");
    kiro.editor.rescue();
    expect(stored(kiro)).toContain("mine");
  });

  test("that was typed after the file was followed", async () => {
    const kiro = await editing({ a: "one\n" });
    write(kiro.at("a"), "theirs\n");
    await kiro.notice();
    await kiro.press("alt-< X");
    await kiro.end();
    const next = await stepped(kiro.options);
    await next.press("y");
    expect(next.text()).toBe("Xtheirs\n");
  });
});

test("each text that was followed is a step of the stored history", async () => {
  const kiro = await editing({ a: "one\n" });
  await kiro.press("X ctrl-s");
  for (const text of ["first\n", "second\n"]) {
    write(kiro.at("a"), text);
    await kiro.notice();
  }
  await kiro.press("ctrl-q");
  const next = await stepped(kiro.options);
  await next.press("ctrl-u");
  expect(next.text()).toBe("first\n");
});

test("a quit waits until the log of a buffer that has become private is erased", async () => {
  const kiro = await editing({ a: "one\n" });
  const trap = kiro.disk.hold(/^unlink .*\.log$/);
  await kiro.press("'secret' :save-as", paste(kiro.at(".env")), "enter ctrl-q");
  expect(kiro.hasEnded()).toBe(false);
  await kiro.release(trap);
  expect([await kiro.ended, stored(kiro)]).toEqual(["quit", expect.not.stringContaining("secret")]);
});

describe("abort", () => {
  test("leaves steps that were journalled one by one as one redo", async () => {
    const kiro = await editing({ a: "one\n" });
    await kiro.press("X enter Y");
    await kiro.wait(2000);
    await kiro.press(":abort");
    const next = await stepped(kiro.options);
    expect(await next.press("ctrl-r")).not.toContain("Recover");
    expect(next.text()).toBe("X\nYone\n");
  });

  test("adds no step when all is saved", async () => {
    const { options } = await hungUp("X ctrl-s Y ctrl-s ctrl-u ctrl-s :abort");
    const next = await stepped(options);
    await next.press("ctrl-r");
    expect(next.text()).toBe("XYone\n");
  });
});

describe("forget-history", () => {
  test.each([
    ["n", "a", "one\n"],
    ["y", ".env", "Xone\n"],
  ])("answered with %s for %s lets undo reach %j", async (answer, name, text) => {
    const kiro = await editing({ [name]: "one\n" }, { open: [name] });
    await kiro.press("X :forget-history", answer, "ctrl-u");
    expect(kiro.text()).toBe(text);
  });

  test("leaves the next key undoable in a buffer that is out of the store", async () => {
    const kiro = await editing({ ".env": "one\n" }, { open: [".env"] });
    await kiro.press("X :forget-history y Y ctrl-u");
    expect(kiro.text()).toBe("Xone\n");
  });
});

describe("the cursor's last place", () => {
  test("is not gone to once the user has moved", async () => {
    const { options } = await hungUp("end ctrl-q");
    const { kiro, trap } = await withSlowStore(options);
    await kiro.press("right");
    await kiro.release(trap);
    await kiro.press("X");
    expect(kiro.text()).toBe("oXne\n");
  });

  test("means nothing in a commit message", async () => {
    const name = ".git/COMMIT_EDITMSG";
    const { options } = await hungUp("end ctrl-q", { open: [name] }, { [name]: "one\n" });
    expect(await (await stepped(options)).wait()).toContain("1:1");
  });
});

describe("an offer of recovery", () => {
  test("puts the cursor where the work stopped", async () => {
    const { options } = await hungUp("end X");
    const kiro = await stepped(options);
    await kiro.press("y Y");
    expect(kiro.text()).toBe("oneXY\n");
  });

  test("that is declined leads back to the buffer that was shown", async () => {
    const { at, options } = await hungUp("X");
    const kiro = await stepped({ ...options, files: [at("b"), at("a")] });
    await kiro.press("n");
    expect(kiro.text()).toBe("b\n");
  });

  test("is not made for a buffer that has been closed, and comes again", async () => {
    const { options } = await hungUp("X");
    const { kiro, trap } = await withSlowStore(options);
    await kiro.press("alt-w");
    await kiro.release(trap);
    expect(await kiro.wait(1000)).not.toContain("Recover");
    await kiro.end();
    expect(await (await stepped(options)).wait()).toContain("Recover");
  });
});

describe("the text of an unnamed buffer", () => {
  test("is offered again after Esc", async () => {
    const { options } = await hungUp("'draft'", { open: [] });
    await (await stepped(options)).press("escape ctrl-q");
    expect(await (await stepped(options)).wait()).toContain("Recover");
  });

  test("is in the new journal as soon as it is recovered", async () => {
    const first = await hungUp("'draft'", { open: [] });
    const kiro = await stepped(first.options);
    await kiro.press("y");
    expect(stored(first)).toContain("draft");
  });

  test("stays in the store if the new journal cannot be written", async () => {
    const first = await hungUp("'draft'", { open: [] });
    const kiro = await stepped(first.options);
    kiro.disk.fail(/^write .*\.log$/, 0, "ENOSPC");
    await kiro.press("y");
    expect(stored(first)).toContain("draft");
  });
});
