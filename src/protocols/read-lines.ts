/** The lines of UTF-8 text that comes in chunks split anywhere. CR, LF and CRLF all end a line. */
export async function* readLines(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
  const decoder = new TextDecoder()
  let unfinished = ''
  let afterReturn = false
  for await (const chunk of chunks) {
    const text = decoder.decode(chunk, { stream: true })
    if (!text) continue
    const lines = (afterReturn ? text.replace(/^\n/, '') : text).split(/\r\n?|\n/)
    afterReturn = text.endsWith('\r')
    lines[0] = unfinished + lines[0]
    unfinished = lines.pop() as string
    yield* lines
  }
  if (unfinished) yield unfinished
}

/** Starts each item of `application/json-seq` (RFC 7464). */
export const RECORD_SEPARATOR = '\x1e'
