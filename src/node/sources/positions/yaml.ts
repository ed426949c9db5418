import { createRequire } from 'node:module'
import type * as Yaml from 'yaml'
import { lazy } from '../../../caching.js'
import type { TextNode } from './text-node.js'

/** A piece of a document that is YAML on its own. */
interface Section {
  text: string
  /** Its offset in the document. */
  start: number
}

/**
 * `yaml` reads about two megabytes a second. A longer section than this is cut up by its
 * indentation, so that a warning about a large document does not hold up the server.
 */
const MAX_PARSED_LENGTH = 50_000

/** A line that is not blank, a comment, a directive or a document marker. */
const CONTENT_LINE = /^( *)(?!---|\.\.\.)[^\s#%].*/gm
const ITEM_LINE = /^ *-(\s|$)/
const FLOW_LINE = /^ *[{[]/

const yaml = lazy(() => createRequire(import.meta.url)('yaml') as typeof Yaml)

const parse = (text: string): unknown => yaml().parseDocument(text, { uniqueKeys: false }).contents

/** An alias has no members here, so a pointer through one ends at the alias. */
function parsedMembers(parent: unknown, start: number): Map<string, TextNode> {
  const { isMap, isNode, isScalar, isSeq } = yaml()
  const members = new Map<string, TextNode>()
  const add = (key: unknown, first: Yaml.Node, value: unknown): void => {
    const offset = start + (first.range?.[0] ?? 0)
    members.set(String(key), { offset, members: lazy(() => parsedMembers(value, start)) })
  }
  if (isMap(parent)) {
    for (const { key, value } of parent.items) if (isScalar(key)) add(key.value, key, value)
  } else if (isSeq(parent)) {
    for (const [index, item] of parent.items.entries()) if (isNode(item)) add(index, item, item)
  }
  return members
}

/**
 * The entries of a block mapping or list. Each starts at a line that is indented as the first is.
 */
function splitEntries({ text, start }: Section, firstLine: string): Section[] {
  const indent = firstLine.search(/\S/)
  const isList = ITEM_LINE.test(firstLine)
  const starts: number[] = []
  for (const { 0: line, 1: spaces, index } of text.matchAll(CONTENT_LINE)) {
    // A list may be indented no further than the key that it belongs to.
    if (spaces?.length === indent && ITEM_LINE.test(line) === isList) starts.push(index)
  }
  return starts.map((from, at) => ({ text: text.slice(from, starts[at + 1]), start: start + from }))
}

function listItem({ text, start }: Section): TextNode {
  const content = text.replace('-', ' ')
  return {
    offset: start + content.search(/\S/),
    members: lazy(() => membersOf({ text: content, start })),
  }
}

/** Only the line of the key is parsed. It gives no entry if it holds no key. */
function mappingEntry({ text, start }: Section): [string, TextNode][] {
  const [keyLine = ''] = text.split(/[\r\n]/, 1)
  const [entry] = parsedMembers(parse(keyLine), start)
  if (!entry) return []
  const [key, { offset }] = entry
  const members = lazy(() => {
    if (text.length > MAX_PARSED_LENGTH) {
      return membersOf({ text: text.slice(keyLine.length), start: start + keyLine.length })
    }
    return parsedMembers(parse(text), start).get(key)?.members() ?? new Map()
  })
  return [[key, { offset, members }]]
}

function membersOf(section: Section): Map<string, TextNode> {
  const [firstMatch] = section.text.matchAll(CONTENT_LINE)
  const firstLine = firstMatch?.[0] ?? ''
  if (section.text.length <= MAX_PARSED_LENGTH || FLOW_LINE.test(firstLine)) {
    return parsedMembers(parse(section.text), section.start)
  }
  const entries = splitEntries(section, firstLine)
  return ITEM_LINE.test(firstLine)
    ? new Map(entries.map((entry, index) => [String(index), listItem(entry)]))
    : new Map(entries.flatMap(mappingEntry))
}

/** The root of a text that is valid YAML. */
export function yamlRoot(text: string): TextNode {
  return { offset: 0, members: lazy(() => membersOf({ text, start: 0 })) }
}
