type Whole =
  | Date
  | Blob
  | RegExp
  | ReadonlyMap<unknown, unknown>
  | ReadonlySet<unknown>
  | ((...args: never) => unknown)

/**
 * Any part of a `T`, at any depth. A list sets the length, and each of its items is filled in.
 * `undefined` leaves an optional property out.
 */
export type Overrides<T> = unknown extends T
  ? unknown
  : T extends Whole
    ? T
    : T extends readonly unknown[]
      ? { readonly [Index in keyof T]: Overrides<T[Index]> }
      : T extends object
        ? { [Key in keyof T]?: Overrides<T[Key]> | undefined }
        : T

/**
 * As the override of a property, a value that is taken unchecked and unfilled. Its giver answers
 * for it.
 */
export class Verbatim {
  constructor(readonly value: unknown) {}
}
