import { type Check, checksOf, type FormatCheck, type Schema } from '../../schema/index.js'
import { constrain, type JsonSchema } from './json-schema.js'
import { patternOf } from './patterns.js'

/** zod's formats that JSON Schema has a name for. The others are written as their patterns. */
const FORMAT_NAMES = new Map(
  Object.entries({
    email: 'email',
    uuid: 'uuid',
    guid: 'uuid',
    url: 'uri',
    date: 'date',
    hostname: 'hostname',
    ipv4: 'ipv4',
    ipv6: 'ipv6',
  }),
)

const NUMBER_FORMATS: Record<string, JsonSchema> = {
  safeint: { type: 'integer' },
  int32: { type: 'integer', format: 'int32' },
  uint32: { type: 'integer', minimum: 0, maximum: 2 ** 32 - 1 },
  float32: { format: 'float' },
  float64: { format: 'double' },
}

function stringFormat({ format, pattern, offset, local, precision }: FormatCheck): JsonSchema {
  if (format === 'datetime' && !local && precision == null)
    return { format: 'date-time', pattern: offset ? undefined : 'Z$' }
  if (FORMAT_NAMES.has(format)) return { format: FORMAT_NAMES.get(format) }
  return {
    pattern: pattern && patternOf(pattern),
    contentEncoding: /^base64/.test(format) ? format : undefined,
  }
}

/** The keywords of one check. `unit` is what its lengths count. */
function keywordsOf(check: Check, unit: 'Length' | 'Items'): JsonSchema {
  switch (check.check) {
    case 'greater_than':
    case 'less_than': {
      const side = check.check === 'less_than' ? 'Maximum' : 'Minimum'
      return Number.isFinite(check.value)
        ? { [check.inclusive ? side.toLowerCase() : `exclusive${side}`]: check.value }
        : {}
    }
    case 'multiple_of':
      return typeof check.value === 'number' ? { multipleOf: Math.abs(check.value) } : {}
    case 'min_length':
    case 'min_size':
      return { [`min${unit}`]: check.minimum }
    case 'max_length':
    case 'max_size':
      return { [`max${unit}`]: check.maximum }
    case 'length_equals':
      return { [`min${unit}`]: check.length, [`max${unit}`]: check.length }
    case 'size_equals':
      return { [`min${unit}`]: check.size, [`max${unit}`]: check.size }
    case 'string_format':
      return stringFormat(check)
    case 'mime_type':
      return { contentMediaType: check.mime.length === 1 ? check.mime[0] : undefined }
    default:
      return {}
  }
}

/** Adds the keywords for a schema's built-in checks. */
export function withChecks(base: JsonSchema, schema: Schema): JsonSchema {
  let written = base
  for (const check of checksOf(schema)) {
    const { type = written.type, ...keywords } =
      check.check === 'number_format'
        ? (NUMBER_FORMATS[check.format] ?? {})
        : keywordsOf(check, base.type === 'array' ? 'Items' : 'Length')
    written = constrain(type ? { ...written, type } : written, keywords)
  }
  return written
}
