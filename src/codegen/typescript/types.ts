import type { Callee, Declaration, Expression } from '../../importers/index.js'
import { commentOn } from './expressions.js'
import { type Code, group, type Item, joined, sequence } from './layout.js'
import { literal, propertyKey } from './literals.js'

type TypeName = (declaration: Declaration) => string

/** The members of a union; one for any other type. */
type Type = Code[]

const SCALARS: Partial<Record<Callee, string>> = {
  'keywords.int64': 'number',
  'z.boolean': 'boolean',
  'z.file': 'z.core.File',
  'z.int': 'number',
  'z.int32': 'number',
  'z.never': 'never',
  'z.null': 'null',
  'z.number': 'number',
  'z.uint32': 'number',
  'z.unknown': 'unknown',
  'z.void': 'void',
}

const written = (type: Type): Code => joined([...new Set(type)], ' | ')

const enclosed = (type: Type): Code =>
  type.length > 1 ? sequence('(', written(type), ')') : written(type)

function mayBeAbsent(schema: Expression): boolean {
  if (schema.kind === 'documented') return mayBeAbsent(schema.inner)
  return (
    schema.kind === 'method' &&
    (/^(optional|nullish|default)$/.test(schema.name) || mayBeAbsent(schema.target))
  )
}

const itemsOf = (list: Expression | undefined): readonly Expression[] =>
  list?.kind === 'list' ? list.items : []

function objectType(shape: Expression | undefined, isOpen: boolean, nameOf: TypeName): Code {
  const properties = (shape?.kind === 'record' ? shape.entries : []).map(([key, schema]): Item => {
    const type = mayBeAbsent(schema)
      ? [...typeOf(schema, nameOf), 'undefined']
      : typeOf(schema, nameOf)
    const code = sequence(`${propertyKey(key)}${mayBeAbsent(schema) ? '?' : ''}: `, written(type))
    return { code, comment: commentOn(schema, key) }
  })
  const items = isOpen ? [...properties, { code: '[key: string]: unknown' }] : properties
  return group('{}', items, { end: '', wrapsFirst: true, isTall: items.length > 2 })
}

function callType(callee: Callee, [first, second]: readonly Expression[], nameOf: TypeName): Type {
  const of = (schema: Expression | undefined): Type =>
    schema ? typeOf(schema, nameOf) : ['unknown']
  switch (callee) {
    case 'z.object':
    case 'z.strictObject':
    case 'z.looseObject':
      return [objectType(first, callee === 'z.looseObject', nameOf)]
    case 'z.record':
      return [sequence('{ [key: string]: ', written(of(second)), ' }')]
    case 'z.array':
      return [sequence(enclosed(of(first)), '[]')]
    case 'z.tuple': {
      const items = itemsOf(first).map((item) =>
        mayBeAbsent(item) ? sequence(enclosed([...of(item), 'undefined']), '?') : written(of(item)),
      )
      const rest = second ? [sequence('...', enclosed(of(second)), '[]')] : []
      return [sequence('[', joined([...items, ...rest], ', '), ']')]
    }
    case 'z.union':
    case 'z.xor':
    case 'z.discriminatedUnion':
      return itemsOf(second ?? first).flatMap(of)
    case 'z.enum':
    case 'z.literal':
      return first?.kind === 'value' ? [first.value].flat().map(literal) : ['unknown']
    default:
      return [SCALARS[callee] ?? 'string']
  }
}

function typeOf(schema: Expression, nameOf: TypeName): Type {
  if (schema.kind === 'documented') return typeOf(schema.inner, nameOf)
  if (schema.kind === 'reference') return [nameOf(schema.to)]
  if (schema.kind === 'call') return callType(schema.callee, schema.args, nameOf)
  if (schema.kind !== 'method') return ['unknown']
  if (schema.name === 'catchall' && schema.target.kind === 'call') {
    return [objectType(schema.target.args[0], true, nameOf)]
  }
  const inner = typeOf(schema.target, nameOf)
  if (schema.name === 'catchall')
    return [sequence(enclosed(inner), ' & { [key: string]: unknown }')]
  return schema.name === 'nullable' || schema.name === 'nullish' ? [...inner, 'null'] : inner
}

/** The type of what a schema accepts, written out. It holds for the output too. */
export const printType = (schema: Expression, nameOf: TypeName): Code =>
  written(typeOf(schema, nameOf))
