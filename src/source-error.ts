/** A source that cannot be used. The message gives the place, the cause and the way out. */
export class SourceError extends Error {
  override readonly name = 'SourceError'

  /** @param place The file, with a line and column or a JSON pointer where there is one. */
  constructor(
    readonly place: string,
    readonly problem: string,
    options?: ErrorOptions,
  ) {
    super(`${place}: ${problem}`, options)
  }
}

/** The place of an offset in a file's text: `api.json:12:5`. */
export function placeInText(name: string, text: string, offset: number): string {
  const lines = text.slice(0, offset).split(/\r\n?|\n/)
  return `${name}:${lines.length}:${(lines.at(-1) as string).length + 1}`
}
