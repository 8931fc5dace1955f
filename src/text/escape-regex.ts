/** Gives the source of a regular expression that matches exactly `text`. */
export const escapeRegex = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
