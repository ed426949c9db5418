import { safeParse } from 'zod/v4/core'
import type { EndpointDefinition } from '../../contract/endpoint.js'
import type { Schema } from '../../schema/schema.js'
import { type Shape, shapeOf } from '../../schema/shape.js'
import { parameterRoleOf } from './vocabulary.js'

/** A declared query parameter, or one property of it: `page[size]`. */
export interface Parameter {
  /** As it is written in a URL. */
  name: string
  path: string[]
  shape: Shape
  role: ReturnType<typeof parameterRoleOf>
}

export interface Paging {
  size: Parameter | undefined
  offset: Parameter | undefined
  page: Parameter | undefined
  after: Parameter | undefined
  before: Parameter | undefined
  /** The number of the first page. */
  firstPage: number
  isPaged: boolean
  /** Whether a client can ask for what comes after the first page. */
  canTurn: boolean
}

const isDate = ({ kind, format }: Shape): boolean =>
  kind === 'date' || /date|time/.test(format ?? '')

/** `from`, `since` and `after` are as often about dates as about paging. */
function roleOf(name: string, shape: Shape): Parameter['role'] {
  const role = parameterRoleOf(name)
  const isNumber = shape.kind === 'number'
  if (isDate(shape) || (/^(start|from|since|first|max|count)$/i.test(name) && !isNumber))
    return undefined
  if (role === 'after' && isNumber && /cursor|marker|next/i.test(name)) return 'offset'
  return role &&
    /^(size|offset|page|after|before)$/.test(role) &&
    (shape.isComposite || shape.kind === 'boolean')
    ? undefined
    : role
}

function declare(path: string[], schema: Schema): Parameter[] {
  const shape = shapeOf(schema)
  if (path.length === 1 && shape.members.size)
    return [...shape.members.values()].flatMap((member) =>
      declare([...path, member.key], member.schema),
    )
  const name = path.length > 1 ? `${path[0]}[${path[1]}]` : (path[0] as string)
  const inner = /^pag(ination|ing|eable)$/i.test(path[0] ?? '') ? path[1] : undefined
  return [{ name, path, shape, role: roleOf(inner ?? name, shape) }]
}

const declared = new WeakMap<EndpointDefinition, Parameter[]>()

export function parametersOf(definition: EndpointDefinition): Parameter[] {
  const parameters =
    declared.get(definition) ??
    Object.entries(definition.input?.query ?? {}).flatMap(([name, schema]) =>
      declare([name], schema),
    )
  declared.set(definition, parameters)
  return parameters
}

function countsFromZero({ schema }: Shape): boolean {
  const usual = safeParse(schema, undefined).data
  if (usual !== undefined) return Number(usual) === 0
  return safeParse(schema, 0).success && !safeParse(schema, -1).success
}

const pagings = new WeakMap<EndpointDefinition, Paging>()

export function pagingOf(definition: EndpointDefinition): Paging {
  const known = pagings.get(definition)
  if (known) return known
  const [size, offset, page, after, before] = (
    ['size', 'offset', 'page', 'after', 'before'] as const
  ).map((role) => parametersOf(definition).find((parameter) => parameter.role === role))
  const canTurn = !!(offset ?? page ?? after)
  const firstPage = page && countsFromZero(page.shape) ? 0 : 1
  const paging = {
    size,
    offset,
    page,
    after,
    before,
    firstPage,
    canTurn,
    isPaged: canTurn || !!size,
  }
  pagings.set(definition, paging)
  return paging
}
