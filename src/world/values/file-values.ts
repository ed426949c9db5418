import { isPlainObject, ownValue, setOwn, type Values, valueAt } from '../../objects.js'
import { FILES_PATH, isValidAnywhere, OWN_ORIGIN } from '../../own-urls.js'
import type { Member, Shape } from '../../schema/index.js'
import type { FileField } from '../model/index.js'

/** An uploaded file. Its bytes are kept elsewhere, under its key. */
export interface UploadedFile {
  key: string
  name: string
  type: string
  size: number
  /** What an answer or an item of a list calls it. */
  id?: string | undefined
}

export function urlOfFile({ key, name }: UploadedFile): string {
  // A name of only dots would be read as a step up in the path.
  const lastSegment = encodeURIComponent(name.replace(/^\.*$/, 'file').replace(/\p{Cs}/gu, '_'))
  return `${OWN_ORIGIN}${FILES_PATH}/${key}/${lastSegment}`
}

/** A fact in the form that a schema takes. Nothing where it takes none. */
function factOf(file: UploadedFile, field: FileField, shape: Shape): unknown {
  const { fact, bytesPerUnit } = field
  if (fact === 'id' || (fact === 'preview' && !file.type.startsWith('image/'))) return undefined
  if (fact === 'url' || fact === 'preview') {
    const url = urlOfFile(file)
    // The name at the end is only for people, so a short property does without it.
    const urls = [url, url.slice(0, url.lastIndexOf('/'))]
    return urls.find((it) => isValidAnywhere(it, (text) => shape.accepts(text)))
  }
  if (bytesPerUnit) {
    const size = file.size / bytesPerUnit
    return [Math.ceil(size * 100) / 100, Math.ceil(size)].find((form) => shape.accepts(form))
  }
  const value = fact === 'extension' ? (/\.([^.]+)$/.exec(file.name)?.[1] ?? '') : file[fact]
  return [value, String(value)].find((form) => shape.accepts(form))
}

/** The fields that lead through a property, each with the rest of its path. */
function fieldsBelow(member: Member, fields: readonly FileField[]): FileField[] {
  const through = fields.filter(({ path }) => path[0]?.key === member.key)
  return through.map((field) => ({ ...field, path: field.path.slice(1) }))
}

function valueFor(shape: Shape, fields: FileField[], file: UploadedFile, base: unknown): unknown {
  const own = fields.find(({ path }) => path.length === 0)
  if (own) return factOf(file, own, shape)
  const object = isPlainObject(base) ? base : {}
  return { ...object, ...fileValues(fields, [file], object) }
}

/**
 * The values that tell of some files. A list has an item for each, and all else tells of the first.
 *
 * @param base Nested objects keep the other properties that they have here.
 */
export function fileValues(
  fields: readonly FileField[],
  files: readonly UploadedFile[],
  base: Values = {},
): Values {
  const values: Values = {}
  const [first] = files
  if (!first) return values
  for (const member of new Set(fields.flatMap(({ path }) => path[0] ?? []))) {
    const below = fieldsBelow(member, fields)
    const { element } = member.shape
    const before = [ownValue(base, member.key)].flat()
    const items = (element ? files : [first]).map((file, index) =>
      valueFor(element ?? member.shape, below, file, before[index] ?? before[0]),
    )
    if (!items.includes(undefined)) setOwn(values, member.key, element ? items : items[0])
  }
  return values
}

/** The same without what a form says in a field of its own, such as a `name` beside the file. */
export function withoutSent(values: Values, form: unknown): Values {
  const isOpen = ([key]: [string, unknown]): boolean =>
    [valueAt(form, [key])].flat().every((sent) => sent === undefined || sent instanceof Blob)
  return Object.fromEntries(Object.entries(values).filter(isOpen))
}
