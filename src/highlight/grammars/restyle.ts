import { styleTags } from "@lezer/highlight";
import type { LRParser } from "@lezer/lr";

/** Grammars tag for many themes; a few of their choices look wrong with ours. */
export function restyle(parser: LRParser, styles: Parameters<typeof styleTags>[0]): LRParser {
  return parser.configure({ props: [styleTags(styles)] });
}
