import { existsSync, readFileSync } from "node:fs";
import { pause, until } from "./editing.ts";

/** A bad link between the keyboard and a program from `home()`: it delays, joins and splits what is typed. */
export function relay(terminal) {
  return {
    /** Holds the keys back, and delivers them in one piece. */
    joined(...keys) {
      terminal.type(keys.join(""));
    },
    /** Delivers the pieces one by one. A number is a pause in milliseconds; a function is waited for. */
    async delayed(...steps) {
      for (const step of steps) {
        if (typeof step === "number") await pause(step);
        else if (typeof step === "function") await step();
        else terminal.type(step);
      }
    },
    /** Delivers the text in packets of `size` bytes, which may divide a character or a sequence. */
    async split(text, size, gap = 2) {
      const bytes = Buffer.from(text);
      for (let at = 0; at < bytes.length; at += size) {
        terminal.type(bytes.subarray(at, at + size));
        await pause(gap);
      }
    },
  };
}

/** Waits until a file of a `home()` holds this text, as it does after a save. */
export function saved(place, name, text) {
  const content = () => (existsSync(place.at(name)) ? readFileSync(place.at(name), "utf8") : undefined);
  return until(
    () => content() === text,
    () => `${name} holds ${JSON.stringify(content())}, not ${JSON.stringify(text)}`,
  );
}
