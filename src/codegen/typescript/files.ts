import { type Declaration, isCall } from '../../importers/index.js'
import { kebabCase } from '../../names/index.js'
import { group, render, sequence } from './layout.js'
import { addressOf } from './routes.js'
import { type Program, printStatement } from './statements.js'

export const INDEX = 'index'
const MODELS = 'models'
const SHARED = 'shared'

const MAX_FILE_NAME_LENGTH = 60
/** Windows keeps these names for its devices. */
const DEVICE_NAME = /^(con|prn|aux|nul|com\d|lpt\d)$/

function fileOfTag(tag = ''): string {
  const name = kebabCase(tag).slice(0, MAX_FILE_NAME_LENGTH) || 'untagged'
  const isTaken = [INDEX, MODELS, SHARED].includes(name) || DEVICE_NAME.test(name)
  return isTaken ? `${name}-endpoints` : name
}

function fileOfDeclaration(declaration: Declaration): string {
  const address = addressOf(declaration)
  const expression = declaration.expression()
  const isWebhook = expression.kind === 'route' && expression.head.webhook !== undefined
  if (address) return fileOfTag(address.tags[0] ?? (isWebhook ? 'webhooks' : undefined))
  if (isCall(expression, 'defineApi')) return INDEX
  return declaration.role === 'part' ? SHARED : MODELS
}

/** The file that each declaration goes into when a contract is split, without its extension. */
export function splitByTag({ declarations }: Program): (declaration: Declaration) => string {
  const files = new Map(declarations.map((one) => [one, fileOfDeclaration(one)]))
  return (declaration) => files.get(declaration) as string
}

function importLine(names: Iterable<string>, from: string): string[] {
  const items = [...names].sort().map((code) => ({ code }))
  return items.length
    ? [render(sequence('import ', group('{}', items, { fills: true }), ` from '${from}'`))]
    : []
}

function printFile(
  name: string,
  own: Declaration[],
  program: Program,
  fileOf: (declaration: Declaration) => string,
  extension: string,
): string[] {
  const used = new Set<string>()
  const imports = new Map<string, Set<string>>()
  const pending = new Set(own)
  const file = {
    nameOf(declaration: Declaration): string {
      const identifier = program.values.get(declaration) as string
      const from = fileOf(declaration)
      if (from !== name) imports.set(from, (imports.get(from) ?? new Set<string>()).add(identifier))
      return identifier
    },
    use: (library: string) => void used.add(library),
    isPending: (declaration: Declaration) => pending.has(declaration),
    isExplicitlyTyped: (declaration: Declaration) => program.explicitlyTyped.has(declaration),
  }
  const statements = own.map((declaration) => {
    const statement = printStatement(
      declaration,
      program,
      file,
      declaration.role !== 'part' || name === SHARED,
    )
    pending.delete(declaration)
    return statement
  })
  const usesZod = used.delete('z')
  const header = [
    ...importLine(used, 'mockdash'),
    ...(usesZod ? ["import * as z from 'zod'"] : []),
    ...[...imports.keys()]
      .sort()
      .flatMap((from) => importLine(imports.get(from) ?? [], `./${from}${extension}`)),
  ]
  return [header.join('\n'), ...statements]
}

/** The paragraphs of each file. The index re-exports what the others declare. */
export function printFiles(
  program: Program,
  fileOf: (declaration: Declaration) => string,
  extension: string,
): Map<string, string[]> {
  const contents = new Map<string, Declaration[]>([[INDEX, []]])
  for (const declaration of program.declarations) {
    if (!contents.has(fileOf(declaration))) contents.set(fileOf(declaration), [])
    contents.get(fileOf(declaration))?.push(declaration)
  }
  const reexported = [...contents.keys()].filter((name) => name !== INDEX && name !== SHARED)
  const files = new Map(
    [...contents].map(([name, own]) => [name, printFile(name, own, program, fileOf, extension)]),
  )
  files
    .get(INDEX)
    ?.push(reexported.map((name) => `export * from './${name}${extension}'`).join('\n'))
  return files
}
