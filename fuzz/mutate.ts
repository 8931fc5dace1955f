import fc from "fast-check";

const mutation = fc.record({
  at: fc.nat(),
  remove: fc.nat(6),
  insert: fc.uint8Array({ maxLength: 4 }),
  /** Another entry to splice a piece of, so that sequences get nested and cut short. */
  donor: fc.option(fc.record({ entry: fc.nat(), from: fc.nat(), length: fc.nat(24) })),
});

/** An entry of the corpus with a few bytes removed, inserted or taken from other entries. */
export function mutated(corpus: readonly Uint8Array[]): fc.Arbitrary<Uint8Array> {
  const pick = (index: number) => corpus[index % corpus.length];
  return fc.tuple(fc.nat(), fc.array(mutation, { maxLength: 6 })).map(([entry, mutations]) =>
    mutations.reduce((bytes, { at, remove, insert, donor }) => {
      const place = at % (bytes.length + 1);
      const from = donor ? donor.from % (pick(donor.entry).length + 1) : 0;
      const added = donor ? pick(donor.entry).subarray(from, from + donor.length) : insert;
      return new Uint8Array(Buffer.concat([bytes.subarray(0, place), added, bytes.subarray(place + remove)]));
    }, pick(entry)),
  );
}
