import type { Draft } from "./draft.ts";
import type { Closing, DocumentPart, Extension, Scope } from "./extension.ts";
import { type PartOwner, Parts } from "./parts.ts";
import { Refusal, type Tasks } from "./tasks.ts";

export type Notice = "saved" | "renamed" | "moved" | "labelled" | "reloaded" | "focused";

/** Calls the extensions' parts for one document. No fault of theirs gets out of it. */
export class DocumentParts<S extends Scope> extends Parts<S, DocumentPart> {
  /** Closing waits for these, since they may be writing. */
  readonly #pending = new Set<Promise<void>>();

  constructor(
    owner: PartOwner<S>,
    readonly tasks: Tasks,
  ) {
    super(owner);
  }

  /** Gives the document to the extensions that have not had it. Only a command may call this, as they may ask. */
  attach(document: S["document"], isOpen: () => boolean, isUnseen = false): Promise<void> | undefined {
    const fresh = this.update().filter((each) => each.document && (each.worksUnseen || !isUnseen));
    return fresh.length > 0 ? this.#open(fresh, document, isOpen) : undefined;
  }

  /** What the parts go on to do is left to the background. */
  notify(notice: Notice): void {
    this.collect((part, extension) => {
      const work = part[notice]?.();
      if (!work) return;
      const pending = this.tasks.background(work.catch((error) => this.fail(extension, error)));
      this.#pending.add(pending);
      void pending.then(() => this.#pending.delete(pending));
    });
  }

  /** A part that fails adds nothing, and the save goes on. Only a refusal stops it. */
  async prepare(draft: Draft): Promise<void> {
    for (const { extension, part } of this.all) {
      if (draft.isExact && !extension.worksUnseen) continue;
      try {
        draft.change(await this.guard(extension, async () => part.beforeSave?.(draft)));
      } catch (error) {
        if (error instanceof Refusal) throw error;
        this.fail(extension, error);
      }
    }
  }

  async ready(): Promise<void> {
    await Promise.all(this.collect((part) => part.ready?.()));
  }

  async close(how: Closing): Promise<void> {
    const closing = this.all.map(({ extension, part }) => this.#settle(extension, () => part.closed?.(how)));
    await Promise.all([...closing, ...this.#pending]);
  }

  async #open(extensions: readonly Extension<S>[], document: S["document"], isOpen: () => boolean) {
    for (const extension of extensions) {
      await this.#settle(extension, async () => {
        const part = await extension.document?.(document);
        if (!part || !isOpen()) return;
        this.add(extension, part);
        await part.opened?.();
      });
    }
  }

  async #settle(extension: Extension<S>, call: () => void | Promise<void>): Promise<void> {
    await this.guard(extension, call)?.catch((error) => this.fail(extension, error));
  }
}
