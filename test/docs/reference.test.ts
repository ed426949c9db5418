import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { OPTIONS } from '../../src/node/config/option-table.js'
import { runCli } from '../support/cli.js'

const read = (path: string) => readFileSync(path, 'utf8')

/** The first group of each match, once each and in order. */
function namesIn(text: string, pattern: RegExp) {
  return [...new Set([...text.matchAll(pattern)].map(([, name = '']) => name))].sort()
}

/** The text below a `##` heading. */
function sectionOf(page: string, heading: string) {
  const sections = read(page).split(/^## /m)
  return sections.find((section) => section.startsWith(`${heading}\n`)) ?? ''
}

/** The first cell of each row of a text's tables. */
const firstCells = (text: string) => namesIn(text, /^\| (.*?) +\|/gm).join('\n')

/** The names that a text has in backticks, also those that are shown with their arguments. */
const codeNamesIn = (text: string) => namesIn(text, /`(?:keywords\.)?(\w+)[`(]/g)

const COMMANDS = namesIn(firstCells(read('docs/cli.md')), /\[`(\w+)`\]/g)

test('cli.md has every command', async () => {
  const { stdout } = await runCli(['--help'])
  expect(COMMANDS).toEqual(namesIn(stdout, /\$ mockdash (\w+) --help/g))
})

test.each(COMMANDS)('cli.md has the flags of %s, and no others', async (command) => {
  const { stdout } = await runCli([command, '--help'])
  const tables = sectionOf('docs/cli.md', 'Every command') + sectionOf('docs/cli.md', command)
  // The page says that init is the one command without this flag.
  const applies = (flag: string) => command !== 'init' || flag !== '--config'
  expect(namesIn(firstCells(tables), /`(--[\w-]+)/g).filter(applies)).toEqual(
    namesIn(stdout, /^ {2}(?:-\w, )?(--[\w-]+)/gm),
  )
})

test('config.md has the options, and no others', () => {
  const listed = codeNamesIn(firstCells(sectionOf('docs/config.md', 'Options')))
  expect(listed).toEqual([...Object.keys(OPTIONS), 'config'].sort())
})

test('config.md has every key of `world`', () => {
  const keys = namesIn(read('src/world/corrections/types.ts'), /^ +(\w+)\??:/gm)
  expect(keys).toContain('resources')
  expect(namesIn(sectionOf('docs/config.md', 'world'), /(\w+)/g)).toEqual(
    expect.arrayContaining(keys),
  )
})

const { exports: entries } = JSON.parse(read('package.json')) as {
  exports: Record<string, { types: string | { default: string } }>
}

/** The values and types that a declaration file exports by name. */
function exportsOf(declarations: string) {
  const lists = namesIn(declarations, /^export (?:type )?\{(.*?)\}/gms).join(',')
  const declared = namesIn(declarations, /^export (?:declare function|type|\* as) (\w+)/gm)
  return [...namesIn(`${lists},`, /(\w+)\s*,/g), ...declared]
}

test.each(Object.entries(entries).filter(([path]) => /^\.(\/\w+)?$/.test(path)))(
  'api.md has every export of %s',
  (path, { types }) => {
    const exported = exportsOf(read(typeof types === 'string' ? types : types.default))
    const listed = codeNamesIn(sectionOf('docs/api.md', path.replace('.', 'mockdash')))
    expect(exported).not.toEqual([])
    expect(exported.filter((name) => !listed.includes(name))).toEqual([])
  },
)

test('api.md has every keyword', () => {
  const keywords = exportsOf(read('dist/contract/keywords/index.d.ts'))
  expect(keywords).toContain('uniqueItems')
  expect(codeNamesIn(sectionOf('docs/api.md', 'keywords'))).toEqual(
    expect.arrayContaining(keywords),
  )
})
