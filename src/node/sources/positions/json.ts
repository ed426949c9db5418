// JSON is scanned here and not by `yaml`, which takes seconds and hundreds of megabytes for a large
// document, and cannot be given a part of one that is all on one line.
import { lazy } from '../../../caching.js'
import type { TextNode } from './text-node.js'

/** A string, a bracket, or a number or word. Commas and colons are passed over. */
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[{}[\]]|[^\s,:"{}[\]]+/g

const opens = (token = ''): boolean => token === '{' || token === '['
const closes = (token = ''): boolean => token === '}' || token === ']'

/** The first token of each key and value directly inside the bracket at `start`. */
function* tokensInside(text: string, start: number): Generator<RegExpExecArray> {
  const tokens = new RegExp(TOKEN)
  tokens.lastIndex = start + 1
  let depth = 0
  for (let match = tokens.exec(text); match; match = tokens.exec(text)) {
    if (closes(match[0])) depth--
    else if (depth === 0) yield match
    if (opens(match[0])) depth++
    if (depth < 0) return
  }
}

function membersAt(text: string, start: number): Map<string, TextNode> {
  const members = new Map<string, TextNode>()
  if (!opens(text[start])) return members
  let key: RegExpExecArray | undefined
  for (const token of tokensInside(text, start)) {
    if (text[start] === '[') {
      members.set(String(members.size), nodeAt(text, token.index, token.index))
    } else if (key) {
      members.set(JSON.parse(key[0]), nodeAt(text, key.index, token.index))
      key = undefined
    } else {
      key = token
    }
  }
  return members
}

function nodeAt(text: string, offset: number, valueStart: number): TextNode {
  return { offset, members: lazy(() => membersAt(text, valueStart)) }
}

/** The root of a text that is valid JSON. */
export function jsonRoot(text: string): TextNode {
  const start = text.search(/\S/)
  return nodeAt(text, start, start)
}
