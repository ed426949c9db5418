import {
  type Declaration,
  documented,
  type Expression,
  partsOf,
  undocumented,
  value,
} from '../../importers/index.js'
import { docComment } from './comments.js'
import { commentOn, printExpression, type Surroundings } from './expressions.js'
import type { Identifiers } from './identifiers.js'
import { LINE_WIDTH, render, sequence } from './layout.js'
import type { Order } from './order.js'
import { printType } from './types.js'

/** What is known of all the declarations that are printed together. */
export interface Program extends Identifiers, Order {
  /** Models whose input differs from their output, because they hold a default. */
  defaulted: Set<Declaration>
  /** Models that are options of a discriminated union. */
  discriminated: Set<Declaration>
}

function holdsDefault(expression: Expression, known: Set<Declaration>): boolean {
  if (expression.kind === 'reference') return known.has(expression.to)
  return (
    (expression.kind === 'method' && expression.name === 'default') ||
    partsOf(expression).some((part) => holdsDefault(part, known))
  )
}

function markOption(option: Expression, marked: Set<Declaration>): void {
  if (option.kind === 'documented') markOption(option.inner, marked)
  else if (option.kind === 'method') markOption(option.target, marked)
  else if (option.kind === 'reference') {
    marked.add(option.to)
    markOption(option.to.expression(), marked)
  }
}

function markOptions(expression: Expression, marked: Set<Declaration>): void {
  const options =
    expression.kind === 'call' && expression.callee === 'z.discriminatedUnion' && expression.args[1]
  for (const option of options ? partsOf(options) : []) markOption(option, marked)
  for (const part of partsOf(expression)) markOptions(part, marked)
}

export function programOf(order: Order, identifiers: Identifiers): Program {
  const program: Program = {
    ...order,
    ...identifiers,
    defaulted: new Set(),
    discriminated: new Set(),
  }
  for (const declaration of order.explicitlyTyped.size ? order.declarations : []) {
    const expression = declaration.expression()
    markOptions(expression, program.discriminated)
    if (!order.explicitlyTyped.has(declaration) && holdsDefault(expression, program.defaulted)) {
      program.defaulted.add(declaration)
    }
  }
  return program
}

/** Lifts the description of a route or of the API into its doc comment. */
function withDocComment(expression: Expression): Expression {
  if (expression.kind === 'route') {
    const { description, summary, deprecated } = expression.head
    return documented(expression, description ?? summary, deprecated)
  }
  if (
    expression.kind !== 'call' ||
    expression.callee !== 'defineApi' ||
    expression.args[0]?.kind !== 'value'
  ) {
    return expression
  }
  const { description, ...config } = expression.args[0].value as { description?: string }
  return documented({ ...expression, args: [value(config)] }, description)
}

/** The lines that export a model's inferred type. Of the model's comment, only `@deprecated` is repeated. */
function inferredType(type: string, name: string, expression: Expression): string[] {
  const isDeprecated = expression.kind === 'documented' && expression.deprecated
  const comment = docComment(undefined, isDeprecated)?.(LINE_WIDTH) ?? []
  return [...comment, `export type ${type} = z.infer<typeof ${name}>`]
}

/** A declaration's `const`, with its comment and its type. */
export function printStatement(
  declaration: Declaration,
  program: Program,
  file: Omit<Surroundings, 'hasOwnType'>,
  isExported: boolean,
): string {
  const expression = withDocComment(declaration.expression())
  const name = program.values.get(declaration) as string
  const type = program.types.get(declaration)
  const hasOwnType = program.explicitlyTyped.has(declaration)
  const code = printExpression(expression, { ...file, hasOwnType })
  const comment = commentOn(expression, type ?? name)?.(LINE_WIDTH) ?? []
  const start = `${isExported ? 'export ' : ''}const ${name}`
  if (type) file.use('z')
  if (!hasOwnType) {
    const inferred = type ? inferredType(type, name, expression) : []
    return [...comment, render(sequence(`${start} = `, code)), ...inferred].join('\n')
  }
  const typeName = (model: Declaration): string =>
    program.defaulted.has(model)
      ? `z.input<typeof ${file.nameOf(model)}>`
      : (program.types.get(model) as string)
  const written = render(
    sequence(`export type ${type} = `, printType(undocumented(expression), typeName)),
  )
  const asOption = program.discriminated.has(declaration) ? ' & z.core.$ZodTypeDiscriminable' : ''
  const annotation = `z.ZodType<${type}, ${type}>${asOption}`
  return [...comment, written, render(sequence(`${start}: ${annotation} = `, code))].join('\n')
}
