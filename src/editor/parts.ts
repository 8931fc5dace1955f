import type { Extension, Scope } from "./extension.ts";

/** An owner knows which extensions are switched on, and what to do when one of them throws. */
export interface PartOwner<S extends Scope> {
  readonly registry: { readonly extensions: readonly Extension<S>[] };
  /** Tells whether the error was a fault, rather than a refusal that is meant for the user. */
  report(error: unknown, extension: Extension<S>): boolean;
}

export interface Attached<S extends Scope, Part> {
  readonly extension: Extension<S>;
  readonly part: Part;
}

/** Holds what the extensions have attached to one document or view. A part that throws is never called again. */
export class Parts<S extends Scope, Part> {
  #attached: readonly Attached<S, Part>[] = [];
  #seen: readonly Extension<S>[] = [];

  constructor(readonly owner: PartOwner<S>) {}

  get all(): readonly Attached<S, Part>[] {
    return this.#attached;
  }

  /** Drops the parts of extensions that were switched off, and gives the extensions that are new. */
  update(): readonly Extension<S>[] {
    const { extensions } = this.owner.registry;
    const seen = this.#seen;
    if (extensions === seen) return [];
    this.#seen = extensions;
    this.#attached = this.#attached.filter(({ extension }) => extensions.includes(extension));
    return extensions.filter((extension) => !seen.includes(extension));
  }

  add(extension: Extension<S>, part: Part): void {
    const { extensions } = this.owner.registry;
    if (!extensions.includes(extension)) return;
    this.#attached = [...this.#attached, { extension, part }].sort(
      (a, b) => extensions.indexOf(a.extension) - extensions.indexOf(b.extension),
    );
  }

  /** Calls every part, and gives the results that are defined. */
  collect<T>(call: (part: Part, extension: Extension<S>) => T | undefined): T[] {
    const results: T[] = [];
    const attached = this.#attached;
    const { registry } = this.owner;
    // A key makes hundreds of these calls, so they go without the closure and the search that `guard` costs.
    for (let index = 0; index < attached.length; index++) {
      const { extension, part } = attached[index] as Attached<S, Part>;
      if (registry.extensions !== this.#seen && !registry.extensions.includes(extension)) continue;
      try {
        const result = call(part, extension);
        if (result !== undefined) results.push(result);
      } catch (error) {
        this.fail(extension, error);
      }
    }
    return results;
  }

  guard<T>(extension: Extension<S>, call: () => T): T | undefined {
    if (!this.owner.registry.extensions.includes(extension)) return undefined;
    try {
      return call();
    } catch (error) {
      return this.fail(extension, error);
    }
  }

  fail(extension: Extension<S>, error: unknown): undefined {
    if (this.owner.report(error, extension))
      this.#attached = this.#attached.filter((each) => each.extension !== extension);
  }
}
