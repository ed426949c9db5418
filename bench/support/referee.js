// Judges values by an OpenAPI document's schemas with Ajv, which shares no code with mockdash.
import { packages } from './packages.js'

const { require } = packages('corpus')
const Ajv = require('ajv/dist/2020').default
const addFormats = require('ajv-formats').default

const FORMATS = [
  'date',
  'date-time',
  'time',
  'email',
  'uuid',
  'uri',
  'ipv4',
  'ipv6',
  'hostname',
  'int32',
]
const PLAIN =
  /^(type|enum|const|format|pattern|(min|max)(imum|Length|Items|Properties)|multipleOf|uniqueItems|dependentRequired)$/
const ONE_SCHEMA = /^(items|additionalProperties|not|if|then|else|contains|propertyNames)$/
const SCHEMA_LIST = /^(allOf|anyOf|oneOf|prefixItems)$/
const SCHEMA_MAP = /^(properties|patternProperties)$/

/** Follows `$ref`s within the document. */
export function resolved(document, node, hops = 20) {
  if (typeof node?.$ref !== 'string' || !hops) return node
  const keys = decodeURIComponent(node.$ref).split('/').slice(1)
  return resolved(
    document,
    keys.reduce((at, key) => at?.[key.replaceAll('~1', '/').replaceAll('~0', '~')], document),
    hops - 1,
  )
}

/** Real patterns are often invalid under the `u` flag, and a few under any. */
function regExp(source) {
  for (const flags of ['u', '']) {
    try {
      return new RegExp(source, flags)
    } catch {}
  }
  return /(?:)/
}
regExp.code = 'regExp'

/**
 * Gives `(schema, value) => the problem, if any`. Properties marked `absentFlag` are never
 * required.
 */
export function refereeFor(document, absentFlag) {
  const ajv = new Ajv({
    strict: false,
    logger: false,
    validateSchema: false,
    inlineRefs: false,
    multipleOfPrecision: 6,
    code: { regExp, optimize: false },
  })
  addFormats(ajv, FORMATS)
  const ids = new Map()
  const waiting = []

  function idOf($ref) {
    if (!ids.has($ref)) waiting.push($ref)
    ids.set($ref, ids.get($ref) ?? `schema${ids.size}`)
    return ids.get($ref)
  }

  function keyword(schema, key, value) {
    if (PLAIN.test(key)) return value === 'file' ? [] : [[key, value]]
    if (ONE_SCHEMA.test(key)) return [[key, modern(value)]]
    if (SCHEMA_MAP.test(key) && value) {
      return [
        [
          key,
          Object.fromEntries(Object.entries(value).map(([name, part]) => [name, modern(part)])),
        ],
      ]
    }
    // A discriminator picks the branch, so the branches need not exclude each other.
    if (SCHEMA_LIST.test(key) && value?.length) {
      return [[key === 'oneOf' && schema.discriminator ? 'anyOf' : key, value.map(modern)]]
    }
    if (key === 'required' && Array.isArray(value)) {
      return [
        [key, value.filter((name) => !resolved(document, schema.properties?.[name])?.[absentFlag])],
      ]
    }
    const bound = value === true ? schema[key.replace('exclusiveM', 'm')] : value
    return key.startsWith('exclusiveM') && typeof bound === 'number' ? [[key, bound]] : []
  }

  /** The same schema in draft 2020-12. */
  function modern(schema) {
    if (typeof schema !== 'object' || !schema) return schema !== false
    const own =
      typeof schema.$ref === 'string'
        ? { $ref: idOf(schema.$ref) }
        : Object.fromEntries(Object.entries(schema).flatMap((entry) => keyword(schema, ...entry)))
    return schema.nullable === true || schema['x-nullable'] === true
      ? { anyOf: [{ type: 'null' }, own] }
      : own
  }

  return (schema, value) => {
    const root = modern(schema)
    while (waiting.length) {
      const $ref = waiting.pop()
      ajv.addSchema({ allOf: [modern(resolved(document, { $ref }))] }, ids.get($ref))
    }
    const validate = ajv.compile({ allOf: [root] })
    return validate(value)
      ? undefined
      : `${validate.errors.at(-1).instancePath || '/'} ${validate.errors.at(-1).message}`
  }
}
