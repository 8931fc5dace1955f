const TAB_WIDTH = 8;
/** A tokenizer that reads each character this often without finishing a token is in a loop. */
const READS_PER_CHARACTER = 200;

type CharacterTest = string | RegExp | ((character: string) => boolean);

/** One line as a tokenizer sees it: the interface that CodeMirror's stream modes expect. */
export class LineStream {
  start: number;
  needsStyles = true;
  readonly indentUnit = 2;
  #reads = 0;
  #counted = 0;
  #column = 0;

  constructor(
    readonly string: string,
    public pos = 0,
  ) {
    this.start = pos;
  }

  beginToken(): void {
    this.start = this.pos;
    this.#reads = 0;
  }

  sol(): boolean {
    return this.pos === 0;
  }

  eol(): boolean {
    this.#countRead();
    return this.pos >= this.string.length;
  }

  peek(): string | undefined {
    this.#countRead();
    return this.pos < this.string.length ? this.string[this.pos] : undefined;
  }

  next(): string | undefined {
    const character = this.peek();
    if (character !== undefined) this.pos++;
    return character;
  }

  eat(test: CharacterTest): string | undefined {
    const character = this.peek();
    if (character === undefined) return undefined;
    if (typeof test === "string") {
      if (character !== test) return undefined;
    } else if (!(typeof test === "function" ? test(character) : test.test(character))) return undefined;
    this.pos++;
    return character;
  }

  eatWhile(test: CharacterTest): boolean {
    const from = this.pos;
    while (this.eat(test) !== undefined);
    return this.pos > from;
  }

  eatSpace(): boolean {
    const { string, pos: from } = this;
    let at = from;
    for (; at < string.length; at++) {
      const code = string.charCodeAt(at);
      if (code !== 0x20 && (code < 0x09 || code > 0x0d) && code !== 0xa0) break;
    }
    this.pos = at;
    return at > from;
  }

  skipToEnd(): void {
    this.pos = this.string.length;
  }

  skipTo(text: string): boolean {
    const at = this.string.indexOf(text, this.pos);
    if (at >= 0) this.pos = at;
    return at >= 0;
  }

  backUp(count: number): void {
    this.pos -= count;
  }

  match(pattern: string | RegExp, consume = true, ignoreCase = false): boolean | RegExpMatchArray | null {
    this.#countRead();
    if (typeof pattern === "string") {
      const found = ignoreCase
        ? this.string.slice(this.pos, this.pos + pattern.length).toLowerCase() === pattern.toLowerCase()
        : this.string.startsWith(pattern, this.pos);
      if (found && consume) this.pos += pattern.length;
      return found || null;
    }
    const found = this.string.slice(this.pos).match(pattern);
    if (!found || found.index) return null;
    if (consume) this.pos += found[0].length;
    return found;
  }

  current(): string {
    return this.string.slice(this.start, this.pos);
  }

  /** The column at which the current token starts. */
  column(): number {
    for (; this.#counted < this.start; this.#counted++) {
      this.#column = columnAfter(this.#column, this.string.charCodeAt(this.#counted));
    }
    return this.#column;
  }

  indentation(): number {
    let column = 0;
    for (let at = 0; at < this.string.length; at++) {
      const code = this.string.charCodeAt(at);
      if (code !== 0x20 && code !== 0x09) break;
      column = columnAfter(column, code);
    }
    return column;
  }

  #countRead(): void {
    if (++this.#reads > (this.string.length + 10) * READS_PER_CHARACTER) {
      throw new Error("the tokenizer is stuck in a loop");
    }
  }
}

function columnAfter(column: number, code: number): number {
  return column + (code === 0x09 ? TAB_WIDTH - (column % TAB_WIDTH) : 1);
}
