/** The result is the length of the valid multi-byte sequence at `at`, or 0. */
export function sequenceLength(at: usize, to: usize): usize {
  const lead = <u32>load<u8>(at);
  const second = <u32>load<u8>(at, 1);
  const size: usize = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  if (lead < 0xc2 || lead > 0xf4 || at + size > to || (second & 0xc0) !== 0x80) return 0;
  if (size === 2) return 2;
  if ((load<u8>(at, 2) & 0xc0) !== 0x80) return 0;
  if (size === 3) return (lead === 0xe0 && second < 0xa0) || (lead === 0xed && second > 0x9f) ? 0 : 3;
  if ((load<u8>(at, 3) & 0xc0) !== 0x80) return 0;
  return (lead === 0xf0 && second < 0x90) || (lead === 0xf4 && second > 0x8f) ? 0 : 4;
}

/** Writes UTF-16 at `output`, with a stand-in for each invalid byte, and returns where it ends. */
export function decode(from: usize, to: usize, output: usize): usize {
  let at = from;
  let out = output;
  while (at < to) {
    // All sixteen bytes are widened, and only those before the first that is not ASCII are kept.
    const bytes = v128.load(at);
    v128.store(out, i16x8.extend_low_i8x16_u(bytes));
    v128.store(out, i16x8.extend_high_i8x16_u(bytes), 16);
    const others = i8x16.bitmask(bytes);
    if (others === 0 && at + 16 <= to) {
      at += 16;
      out += 32;
      continue;
    }
    const ascii = min(<usize>ctz(others), to - at);
    at += ascii;
    out += ascii << 1;
    while (at < to && load<i8>(at) < 0) {
      const size = inline.always(sequenceLength(at, to));
      const lead = <u32>load<u8>(at);
      const second = <u32>load<u8>(at, 1) & 0x3f;
      const third = <u32>load<u8>(at, 2) & 0x3f;
      if (size === 2) store<u16>(out, ((lead & 0x1f) << 6) | second);
      else if (size === 3) store<u16>(out, (lead << 12) | (second << 6) | third);
      else if (size === 0) store<u16>(out, 0xdc00 + lead);
      else {
        const point = ((lead & 7) << 18) | (second << 12) | (third << 6) | (load<u8>(at, 3) & 0x3f);
        store<u16>(out, 0xd7c0 + (point >> 10));
        out += 2;
        store<u16>(out, 0xdc00 | (point & 0x3ff));
      }
      out += 2;
      at += max<usize>(size, 1);
    }
  }
  return out;
}
