/** A service is state that a feature keeps for the life of a workspace or a document. */
export type Service<Owner, T extends object> = new (owner: Owner) => T;

/** Makes each service when it is first asked for, so that an unused feature costs nothing. */
export class Services<Owner> {
  readonly #made = new Map<Service<Owner, object>, object>();

  constructor(readonly owner: Owner) {}

  get<T extends object>(kind: Service<Owner, T>): T {
    if (!this.#made.has(kind)) this.#made.set(kind, new kind(this.owner));
    return this.#made.get(kind) as T;
  }
}
