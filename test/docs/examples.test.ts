import { execFile } from 'node:child_process'
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { promisify } from 'node:util'
import { transformSync } from 'esbuild'
import { beforeAll, expect, test } from 'vitest'
import { writeFiles } from '../support/files.js'

// Inside the package, so that the examples import its build by name.
const OUTPUT = 'test/docs/examples'
const PAGES = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
]

/** A page's code blocks as files. A block names itself in a first comment; one marked `fragment` is left out. */
function filesOf(page: string) {
  const blocks = [...readFileSync(page, 'utf8').matchAll(/^```(tsx?|ya?ml|jsonc?)\n(.*?)^```$/gms)]
  return blocks.flatMap(([, language = '', code = ''], index) => {
    const name = /^(?:\/\/|#) ([\w./-]+\.\w+)\n/.exec(code)?.[1]
    const isCode = language.startsWith('ts')
    if (!name && !isCode) return []
    const content = language.startsWith('json') ? code.slice(code.indexOf('\n') + 1) : code
    return {
      page,
      folder: join(OUTPUT, page.replace(/\W/g, '-')),
      name: name ?? `block-${index + 1}.${language}`,
      content,
      isCode,
    }
  })
}

const files = PAGES.flatMap(filesOf)
const compiled = (name: string) => name.replace(/\.tsx?$/, '.js')

async function run(args: string[], cwd: string) {
  const failure = await promisify(execFile)(process.execPath, args, { cwd, timeout: 100_000 }).then(
    () => undefined,
    (error) => error,
  )
  expect(failure && `${failure.message}\n${failure.stdout}`).toBeUndefined()
}

beforeAll(() => {
  rmSync(OUTPUT, { recursive: true, force: true })
  for (const { folder, name, content } of files) writeFiles(folder, { [name]: content })
  const compilerOptions = {
    jsx: 'react-jsx',
    noUncheckedIndexedAccess: false,
    lib: ['ESNext', 'DOM', 'DOM.Iterable', 'DOM.AsyncIterable'],
    target: 'ESNext',
  }
  writeFiles(OUTPUT, {
    'tsconfig.json': {
      extends: '../../../tsconfig.json',
      compilerOptions,
      include: ['.', '../../../specs', '../../../mocks'],
    },
  })
  for (const { folder, name, content } of files.filter(({ isCode }) => isCode)) {
    const { code } = transformSync(content, {
      loader: name.endsWith('x') ? 'tsx' : 'ts',
      jsx: 'automatic',
      target: 'node20',
    })
    writeFiles(folder, { [compiled(name)]: code, 'vitest.config.js': 'export default {}' })
  }
})

test(
  'the examples and the demo type-check',
  () => run(['node_modules/typescript/bin/tsc', '-p', OUTPUT], '.'),
  120_000,
)

test.concurrent.each(files.filter(({ isCode }) => isCode))(
  '$page: $name runs',
  ({ folder, name, content }) => {
    const vitest = join(process.cwd(), 'node_modules/vitest/vitest.mjs')
    return run(
      content.includes("from 'vitest'") ? [vitest, 'run', compiled(name)] : [compiled(name)],
      folder,
    )
  },
  120_000,
)

test.each(PAGES)('the links of %s lead somewhere', (page) => {
  const prose = readFileSync(page, 'utf8').replace(/^```.*?^```$|`[^`\n]*`/gms, '')
  const targets = [...prose.matchAll(/\]\((?!https?:)([^)#]+)[^)]*\)/g)].map(([, target = '']) =>
    join(dirname(page), target),
  )
  expect(targets.filter((target) => !existsSync(target))).toEqual([])
})

test('the README lists every page', () => {
  const readme = readFileSync('README.md', 'utf8')
  expect(PAGES.slice(1).filter((page) => !readme.includes(`(${page})`))).toEqual([])
})
