import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import { expect, test } from 'vitest'

const sources = readdirSync('src', { recursive: true, encoding: 'utf8' }).filter((file) =>
  /\.tsx?$/.test(file),
)

/** Each import as `file -> target`, with our own files named from `src`. */
const imports = sources.flatMap((file) =>
  [
    ...readFileSync(join('src', file), 'utf8').matchAll(
      /^(?:import|export|\}) (?:[^'\n]*from )?'([^']+)'|import\('([^']+)'\)/gm,
    ),
  ].map(([, fixed, lazy]) => {
    const target = fixed ?? lazy ?? ''
    return {
      file,
      target: target.startsWith('.')
        ? `./${relative('src', join('src', dirname(file), target))}`
        : target,
    }
  }),
)

const crossings = (from: RegExp, to: RegExp) =>
  imports.filter(({ file, target }) => from.test(file) && to.test(target))

test('the scan sees imports', () => {
  expect(crossings(/^server\//, /^\.\/contract\//)).not.toEqual([])
  expect(crossings(/^node\//, /^node:/)).not.toEqual([])
})

test('the contract imports only the readers of schemas', () => {
  expect(crossings(/^contract\//, /^\.\/(?!contract\/|names\/|schema\/|objects)/)).toEqual([])
})

test('the client and the wire formats know nothing of the server, the faker or the importers', () => {
  expect(
    crossings(/^(client|protocols)\//, /^\.\/(server|fake|importers|world|node)\/|^hono/),
  ).toEqual([])
})

test('the server and the world know no document format', () => {
  expect(crossings(/^(server|world)\//, /^\.\/importers\//)).toEqual([])
})

test("only Node's own parts touch Node", () => {
  expect(crossings(/^(?!node\/|entries\/|integrations\/vite)/, /^node:|^\.\/node\//)).toEqual([])
})
