import { findFieldMask, isGeneratedKey, maskedPaths, signatureOf } from '../../conventions/index.js'
import { essenceOf } from '../../media-type.js'
import { flatCase } from '../../names/index.js'
import { valueAt } from '../../objects.js'
import {
  type Member,
  metadataOf,
  type Schema,
  type Shape,
  shapeOf,
  withoutMembers,
} from '../../schema/index.js'
import { namesByOtherId } from '../../world/index.js'
import { type Validation, validateInputs } from '../validation/validate.js'
import type { Call } from './call.js'
import { worldRequestOf } from './world-request.js'

// Real back ends take some requests that their own documents refuse. Those pass here too.

type Path = readonly PropertyKey[]

/** Of a body that has a schema for each media type, the one for the type that was sent. */
function schemaOfMediaType({ operation, connection, raw }: Call): Schema | undefined {
  const { definition } = operation
  if (raw.json === undefined || definition.kind === 'call' || !definition.accepts) return undefined
  const sent = essenceOf(connection.context.req.header('content-type') ?? '')
  const options = signatureOf(operation).body('json')?.options ?? []
  return options.find((it) => metadataOf(it).mediaTypes?.some((type) => essenceOf(type) === sent))
}

/** The property at a path and the object that lacks it. Nothing where it has a value. */
function missingAt(
  shape: Shape | undefined,
  value: unknown,
  path: Path,
): { member: Member; holder: Shape } | undefined {
  const [key, ...rest] = path
  if (!shape || key === undefined || typeof value !== 'object' || value === null) return undefined
  const part: unknown = Object.hasOwn(value, key) ? Reflect.get(value, key) : undefined
  const member = shape.members.get(String(key))
  if (rest.length > 0) return missingAt(shape.element ?? member?.shape, part, rest)
  return member && part === undefined ? { member, holder: shape } : undefined
}

/** An update with a mask needs only the properties that the mask names. */
function isOutsideMask({ operation, raw }: Call, member: Member, holder: Shape): boolean {
  const mask = findFieldMask(signatureOf(operation))
  if (!mask) return false
  const isInBody = mask.in === 'body'
  // The mask and the record beside it are the call's own arguments.
  if (isInBody && holder.members.has(mask.path[0] ?? '')) return false
  const paths = maskedPaths(valueAt(isInBody ? (raw.json ?? raw.params) : raw.query, mask.path))
  return !paths.flat().some((name) => flatCase(name) === flatCase(member.key))
}

function mayBeLeftOut(call: Call, member: Member, holder: Shape): boolean {
  const { definition } = call.operation
  const method = definition.kind === 'call' ? undefined : definition.method
  if (member.isReadOnly || (method === 'POST' && isGeneratedKey(member))) return true
  // The schema of a table's row says which columns are never null, not which a patch must name.
  if (method === 'PATCH' && [...holder.members.values()].some(isGeneratedKey)) return true
  return method !== 'GET' && isOutsideMask(call, member, holder)
}

function isOtherId(call: Call, parameter: string): boolean {
  const { operation, world } = call
  const binding = world.engine().model.bindingOf(operation)
  return !!binding && namesByOtherId(world.openSession(), binding, worldRequestOf(call), parameter)
}

const isInvalidReadOnly = (member: Member, value: unknown): boolean =>
  member.isReadOnly && !member.accepts(value)

/** Parses the inputs of a call. Only one that fails is looked at a second time. */
export async function validateCall(call: Call): Promise<Validation> {
  const { operation } = call
  const json = schemaOfMediaType(call)
  const strict = await validateInputs(operation, call.raw, { json })
  if (strict.issues.length === 0) return strict

  const body = json ? shapeOf(json) : signatureOf(operation).body('json')
  const raw = { ...call.raw }
  if (raw.json !== undefined) raw.json = withoutMembers(raw.json, body, isInvalidReadOnly)
  const excuses = (location: string, path: Path): boolean => {
    if (location === 'param') return isOtherId(call, String(path[0]))
    if (location !== 'json' && location !== 'params') return false
    const missing = missingAt(body, raw[location], path)
    return !!missing && mayBeLeftOut(call, missing.member, missing.holder)
  }
  return validateInputs(operation, raw, { json, excuses })
}
