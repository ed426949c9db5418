import type { Declaration } from '../../importers/description/description.js'
import { isCall } from '../../importers/description/expression.js'
import { pascalCase } from '../../importers/description/identifiers.js'
import { group, render, sequence } from './layout.js'
import { addressOf } from './routes.js'
import { type Program, printStatement } from './statements.js'

export const INDEX = 'index'
const MODELS = 'models'
const SHARED = 'shared'

/** The file that each declaration goes into when a contract is split, without its extension. */
export function splitByTag({ declarations }: Program): (declaration: Declaration) => string {
  const files = new Map<Declaration, string>()
  for (const declaration of declarations) {
    const address = addressOf(declaration)
    const tag =
      pascalCase(address?.tags[0] ?? '')
        .replace(/(\p{Ll}|\d)(\p{Lu})/gu, '$1-$2')
        .toLowerCase()
        .slice(0, 60) || 'untagged'
    // Windows keeps some names for its devices.
    const isTaken =
      [INDEX, MODELS, SHARED].includes(tag) || /^(con|prn|aux|nul|com\d|lpt\d)$/.test(tag)
    if (address) files.set(declaration, isTaken ? `${tag}-endpoints` : tag)
    else if (isCall(declaration.expression(), 'defineApi')) files.set(declaration, INDEX)
    else files.set(declaration, declaration.role === 'part' ? SHARED : MODELS)
  }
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
): string[] {
  const used = new Set<string>()
  const imports = new Map<string, Set<string>>()
  const pending = new Set(own)
  const file = {
    nameOf(declaration: Declaration): string {
      const [identifier, from] = [program.values.get(declaration) as string, fileOf(declaration)]
      if (from !== name) imports.set(from, (imports.get(from) ?? new Set<string>()).add(identifier))
      return identifier
    },
    use: (library: string) => void used.add(library),
    isPending: (declaration: Declaration) => pending.has(declaration),
    isRecursive: (declaration: Declaration) => program.recursive.has(declaration),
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
      .flatMap((from) => importLine(imports.get(from) ?? [], `./${from}.js`)),
  ]
  return [header.join('\n'), ...statements]
}

/** The paragraphs of each file. The index hands on what the others declare. */
export function printFiles(
  program: Program,
  fileOf: (declaration: Declaration) => string,
): Map<string, string[]> {
  const contents = new Map<string, Declaration[]>([[INDEX, []]])
  for (const declaration of program.declarations) {
    if (!contents.has(fileOf(declaration))) contents.set(fileOf(declaration), [])
    contents.get(fileOf(declaration))?.push(declaration)
  }
  const handedOn = [...contents.keys()].filter((name) => name !== INDEX && name !== SHARED)
  const files = new Map(
    [...contents].map(([name, own]) => [name, printFile(name, own, program, fileOf)]),
  )
  files.get(INDEX)?.push(handedOn.map((name) => `export * from './${name}.js'`).join('\n'))
  return files
}
