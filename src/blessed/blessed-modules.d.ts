// The parts of blessed that its published types leave out.

declare module "blessed/lib/keys.js" {
  const keys: { emitKeypressEvents(stream: import("node:events").EventEmitter): void };
  export default keys;
}

declare module "blessed/lib/unicode.js" {
  const unicode: { charWidth(text: string): number };
  export default unicode;
}
