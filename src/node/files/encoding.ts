import { isUtf8 } from 'node:buffer'

/** The text of a file, and why it may not be the text that was meant. */
export interface DecodedText {
  text: string
  /** Set where the bytes do not tell their encoding. */
  doubt?: string
  /** Whether some characters are lost, or are most likely not the ones that were meant. */
  isGarbled?: boolean
}

const REPLACEMENT = '\uFFFD'

/** Western words have an accent here and there. Other scripts, misread, have nothing else. */
const MISREAD_SCRIPT = /[^\0-\x7f]{4}/

/** A stray byte must not turn all the other accents of a UTF-8 file into nonsense. */
function isMostlyUtf8(asUtf8: string): boolean {
  const others = asUtf8.replace(/[\0-\x7f]+/g, '')
  return others.replaceAll(REPLACEMENT, '').length * 2 >= others.length
}

/** Without a byte-order mark, UTF-16 shows in the zero byte of its first character. */
function utf16Of([first, second]: Uint8Array): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le'
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be'
  return undefined
}

const lineOf = (text: string, offset: number): number => text.slice(0, offset).split('\n').length

function decodeWindows1252(bytes: Uint8Array): DecodedText {
  // Unless it streams, the decoder of some Node versions takes Windows-1252 for Latin-1, and loses
  // € and “quotes”.
  const text = new TextDecoder('windows-1252').decode(bytes, { stream: true })
  const line = lineOf(text, text.search(/[^\0-\x7f]/))
  return {
    text,
    doubt: `is not UTF-8 (see line ${line}), and reads right only if it is Windows-1252; save it as UTF-8`,
    isGarbled: MISREAD_SCRIPT.test(text),
  }
}

/** Decodes UTF-8, UTF-16 or Windows-1252, and drops a byte-order mark. */
export function decodeFile(bytes: Uint8Array): DecodedText {
  const utf16 = utf16Of(bytes)
  const text = new TextDecoder(utf16).decode(bytes)
  if (utf16 || isUtf8(bytes)) return { text }
  const hasUtf8Mark = bytes[0] === 0xef && bytes[1] === 0xbb
  if (!hasUtf8Mark && !isMostlyUtf8(text)) return decodeWindows1252(bytes)
  const line = lineOf(text, text.indexOf(REPLACEMENT))
  return {
    text,
    doubt: `has bytes that are not UTF-8 (see line ${line}), which read as ${REPLACEMENT}; save it as UTF-8`,
    isGarbled: true,
  }
}
