import { cached } from '../../caching.js'
import { kindOfName, subjectNamed } from '../../conventions/index.js'
import { nameTest, snakeCase } from '../../names/index.js'
import { isRecord, type Values } from '../../objects.js'
import type { SchemaMetadata } from '../../schema/index.js'
import type { SourceDocument } from '../description/importer.js'
import { child, type DocumentNode, pointerKeys, propertiesOf, rootOf } from './document-node.js'

// Authors often give a property an example or an enum in one model, and leave it bare in the rest.

type Similar = NonNullable<SchemaMetadata['similar']>

interface Use {
  model: string
  schema: Values
}

const MAX_VALUES = 6
const MAX_VALUE_LENGTH = 60

/** These mean something else in each model, so only a model about the same thing tells. */
const isGeneric = nameTest(
  '=type =kind =status =state =code =key =value =mode =source =target =category =action =reason =result =data =number =object =level =role',
)
/** The faker knows these, and each record needs its own. */
const isPersonal = nameTest(
  'slug body content address street city bio password sha ref cursor subject html company location',
)

const usesByDocument = new WeakMap<SourceDocument, Map<string, Use[]>>()

function indexUses(document: SourceDocument): Map<string, Use[]> {
  const root = rootOf(document)
  const uses = new Map<string, Use[]>()
  for (const models of [child(root, 'components', 'schemas'), child(root, 'definitions')]) {
    for (const [model, declared] of Object.entries(propertiesOf(models))) {
      if (!isRecord(declared) || !isRecord(declared.properties)) continue
      for (const [key, schema] of Object.entries(declared.properties)) {
        if (isRecord(schema) && tellsValues(schema))
          cached(uses, key, () => []).push({ model, schema })
      }
    }
  }
  return uses
}

function tellsValues(schema: Values): boolean {
  return (schema.enum ?? schema.example ?? schema.examples ?? schema.pattern) !== undefined
}

function valuesIn({ schema }: Use): string[] {
  const listed = [schema.enum ?? schema.example ?? schema.examples].flat()
  return listed.filter(
    (it): it is string =>
      typeof it === 'string' &&
      it.length <= MAX_VALUE_LENGTH &&
      !/^(string|null|\s*|".*")$/.test(it),
  )
}

/** Only a pattern of a fixed length, such as `^[A-Z]{2}\d{4}$`, says what a value looks like. */
function patternIn({ schema: { pattern } }: Use): string | undefined {
  const isFixed = typeof pattern === 'string' && /\{\d\d?\}/.test(pattern) && !/[*+,]/.test(pattern)
  return isFixed ? pattern : undefined
}

/** For a property that is plain text: what properties of its name hold in the document's models. */
export function similarTo(node: DocumentNode): Similar | undefined {
  const schema = propertiesOf(node)
  if (schema.type !== 'string' || schema.format || tellsValues(schema)) return undefined
  const [model = '', keyword, key = ''] = pointerKeys(node.pointer).slice(-3)
  if (keyword !== 'properties') return undefined
  const name = snakeCase(key)
  const kind = kindOfName(name)
  if ((kind && kind !== 'code') || isPersonal(name)) return undefined
  const all = cached(usesByDocument, node.document, () => indexUses(node.document)).get(key) ?? []
  const isAboutTheSame = (use: Use): boolean =>
    subjectNamed(use.model).noun === subjectNamed(model).noun
  const uses = isGeneric(name) ? all.filter(isAboutTheSame) : all
  const values = uses.map(valuesIn).find((found) => found.length > 0)
  if (values) return { values: values.slice(0, MAX_VALUES) }
  const pattern = uses.map(patternIn).find(Boolean)
  return pattern ? { pattern } : undefined
}
