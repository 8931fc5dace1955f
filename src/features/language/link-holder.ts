import type { Link } from "./link.ts";

/** Holds a document's link to its server, so that a frame can look for one without loading the client. */
export class LinkHolder {
  link: Link | undefined;
}
