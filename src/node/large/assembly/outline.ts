/** An outline is 256 words for the steps that each byte enters, and then 256 for those at which it stays. */
export const OUTLINE = memory.data(2048, 16);
const STAYS = 1024;

/** This is zero while needles are looked for. */
export let lastStep: u32 = 0;

export function setLastStep(step: u32): void {
  lastStep = step;
}

function after(steps: u32, first: u32, at: usize): u32 {
  const entry = (<usize>load<u8>(at)) << 2;
  return (((steps << 1) | first) & load<u32>(entry, OUTLINE)) | (steps & load<u32>(entry, OUTLINE + STAYS));
}

/** Gives the place where the first outline in the range ends, or `to`. */
export function findOutline(from: usize, to: usize): usize {
  const last = lastStep;
  const first = (last << 1) | 1;
  let steps: u32 = 0;
  let at = from;
  for (; at + 4 <= to; at += 4) {
    const a = inline.always(after(steps, first, at));
    const b = inline.always(after(a, first, at + 1));
    const c = inline.always(after(b, first, at + 2));
    const d = inline.always(after(c, first, at + 3));
    if (((a | b | c | d) & last) !== 0) break;
    steps = d;
  }
  for (; at < to; at++) {
    steps = inline.always(after(steps, first, at));
    if ((steps & last) !== 0) break;
  }
  return at;
}
