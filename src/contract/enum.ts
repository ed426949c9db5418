import * as z from 'zod/v4'
import { ContractError } from './contract-error.js'

type Member = number | { value: number; description?: string }
type Members = readonly string[] | Readonly<Record<string, Member>>

type Codes<Given extends Members> = Given extends readonly string[]
  ? { readonly [Name in Given[number]]: number }
  : {
      readonly [Name in keyof Given & string]: Given[Name] extends { value: infer Code }
        ? Code
        : Given[Name]
    }

/** A zod enum of names, which knows the number and the description of each. */
export type EnumDefinition<EnumCodes = Readonly<Record<string, number>>> = z.ZodEnum<{
  [Name in keyof EnumCodes & string]: Name
}> & {
  readonly kind: 'enum'
  readonly enumName: string
  /** In a list of names, each one's position. */
  readonly codes: EnumCodes
  readonly descriptions: { readonly [Name in keyof EnumCodes]?: string }
  is(value: unknown): value is keyof EnumCodes & string
}

/**
 * Defines a named enum. The names travel; the numbers are in `codes`.
 *
 * @example
 * const Role = defineEnum('Role', { Admin: 1, Support: { value: 2, description: 'Read only' } })
 */
export function defineEnum<const Given extends Members>(
  name: string,
  members: Given,
): EnumDefinition<Codes<Given>>
export function defineEnum(name: string, members: Members): EnumDefinition {
  const entries: [string, Member][] = Array.isArray(members)
    ? members.map((member, index) => [member, index])
    : Object.entries(members)
  const names = entries.map(([member]) => member)
  if (!names.length || new Set(names).size < names.length) {
    throw new ContractError(`Enum ${name} needs at least one member, and each only once`)
  }
  const detailed = entries.map(
    ([key, member]) => [key, typeof member === 'number' ? { value: member } : member] as const,
  )
  return Object.assign(z.enum(names).meta({ id: name }), {
    kind: 'enum' as const,
    enumName: name,
    codes: Object.fromEntries(detailed.map(([key, { value }]) => [key, value])),
    descriptions: Object.fromEntries(
      detailed.flatMap(([key, { description }]) => (description ? [[key, description]] : [])),
    ),
    is: (value: unknown): value is string => names.includes(value as string),
  })
}
