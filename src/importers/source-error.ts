/** A source that cannot be used. The message gives the place, the cause and the way out. */
export class SourceError extends Error {
  override readonly name = 'SourceError'

  /** @param place The file, with a line and column or a JSON pointer where there is one. */
  constructor(
    readonly place: string,
    problem: string,
    options?: ErrorOptions,
  ) {
    super(`${place}: ${problem}`, options)
  }
}
