import {
  type Declaration,
  type Entries,
  type Expression,
  entries,
  referencesIn,
  takesShape,
  value,
} from '../../importers/index.js'
import { withClues } from './clues.js'
import { docComment, repeatsName } from './comments.js'
import { extensionOf } from './extensions.js'
import { type Code, group, type Item, joined, sequence } from './layout.js'
import { labelled, literal, propertyKey } from './literals.js'

type Of<Kind> = Extract<Expression, { kind: Kind }>

/** The file that an expression is printed into. */
export interface Surroundings {
  /** A declaration's identifier, which the file then imports if it must. */
  nameOf(declaration: Declaration): string
  /** Says that the file needs `z`, `keywords` or a `define` function. */
  use(name: string): void
  /** Whether a declaration has no value yet at this place. */
  isPending(declaration: Declaration): boolean
  isExplicitlyTyped(declaration: Declaration): boolean
  /** Whether the properties' comments are in a written-out type instead. */
  hasOwnType: boolean
}

const MAX_PROPERTIES_IN_LINE = 3

/** @param name What the expression is printed under. A comment that only repeats it is left out. */
export function commentOn(expression: Expression, name = ''): Item['comment'] {
  if (expression.kind !== 'documented') return undefined
  const { description = '', deprecated } = expression
  return docComment(repeatsName(description, name) ? undefined : description, deprecated)
}

function member([key, expression]: Entries[number], file: Surroundings): Item {
  const schema = expression.kind === 'documented' ? withClues(expression, key) : expression
  const code = labelled(key, printExpression(schema, file))
  return { code, comment: file.hasOwnType ? undefined : commentOn(expression, key) }
}

/**
 * An object's properties. One that refers to a model further down is a getter, which zod calls
 * later.
 */
function shape(properties: Entries, file: Surroundings): Code {
  const items = properties.map(([key, expression]): Item => {
    if (!file.hasOwnType || ![...referencesIn(expression)].some(file.isPending)) {
      return member([key, expression], file)
    }
    const body = sequence(
      'return ',
      printExpression(expression, { ...file, isPending: () => false }),
    )
    return {
      code: sequence(
        `get ${propertyKey(key)}() `,
        group('{}', [{ code: body }], { isTall: true, end: '' }),
      ),
    }
  })
  return group('{}', items, { wrapsFirst: true, isTall: items.length > MAX_PROPERTIES_IN_LINE })
}

function argumentList(args: readonly Expression[], file: Surroundings): Code {
  const codes = args.map((argument) => printExpression(argument, file))
  const areChecks = args.every(
    (argument) => argument.kind === 'call' && argument.callee.startsWith('keywords.'),
  )
  if (args.length < 2 || !areChecks) return sequence('(', joined(codes, ', '), ')')
  return group(
    '()',
    codes.map((code) => ({ code })),
  )
}

function printCall(expression: Of<'call'>, file: Surroundings): Code {
  const { callee, args } = expression
  const extension = extensionOf(expression)
  if (extension && !file.isExplicitlyTyped(extension.base)) {
    return sequence(`${file.nameOf(extension.base)}.extend(`, shape(extension.added, file), ')')
  }
  file.use(callee.replace(/\..*/, ''))
  if (takesShape(callee) && args[0]?.kind === 'record') {
    return sequence(`${callee}(`, shape(args[0].entries, file), ')')
  }
  return sequence(callee, argumentList(args, file))
}

/** The description goes into the doc comment. */
function printRoute({ head, rest }: Of<'route'>, file: Surroundings): Code {
  const { method, path, transport, webhook, description: _, ...words } = head
  const defineRoute = transport ? 'defineStream' : 'defineEndpoint'
  const define = webhook ? 'defineWebhook' : defineRoute
  const data = Object.entries({
    method: transport && method === 'GET' ? undefined : method,
    ...(webhook ?? { path }),
    transport,
    ...words,
  })
  const given = entries(
    Object.fromEntries(
      data.map(([key, datum]) => [key, datum === undefined ? datum : value(datum)]),
    ),
  )
  file.use(define)
  const items = [...given, ...rest()].map((entry) => member(entry, file))
  return sequence(`${define}(`, group('{}', items, { isTall: true }), ')')
}

export function printExpression(expression: Expression, file: Surroundings): Code {
  switch (expression.kind) {
    case 'value':
      return literal(expression.value)
    case 'list': {
      const items = expression.items.map((item) => ({
        code: printExpression(item, file),
        comment: file.hasOwnType ? undefined : commentOn(item),
      }))
      return group('[]', items, { wrapsFirst: true })
    }
    case 'record':
      return group(
        '{}',
        expression.entries.map((entry) => member(entry, file)),
      )
    case 'call':
      return printCall(expression, file)
    case 'method':
      return sequence(
        printExpression(expression.target, file),
        `.${expression.name}`,
        argumentList(expression.args, file),
      )
    case 'reference':
      if (!file.isPending(expression.to)) return file.nameOf(expression.to)
      file.use('z')
      return `z.lazy(() => ${file.nameOf(expression.to)})`
    case 'documented':
      return printExpression(withClues(expression), file)
    case 'route':
      return printRoute(expression, file)
  }
}
