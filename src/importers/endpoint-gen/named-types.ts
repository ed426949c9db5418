import { pascalCase } from '../../names/index.js'
import { type Declaration, declare } from '../description/description.js'
import {
  call,
  type Entries,
  type Expression,
  method,
  record,
  reference,
  value,
} from '../description/expression.js'
import { type ConfigNode, fail, integerOf, listOf, member, textOf, wordsOf } from './config-node.js'
import { rustName, wireVariant } from './wire-names.js'
import type { WireField, WireType } from './wire-types.js'

type Named = Extract<WireType, { kind: 'struct' | 'enum' }>
type Struct = Extract<WireType, { kind: 'struct' }>

/** A request may leave an optional field out; a response always has it. */
export type Direction = 'request' | 'response'

function variantsOf(node: ConfigNode): Map<string, unknown> {
  const variants = new Map<string, unknown>()
  for (const variant of listOf(member(node, 'variants', 1))) {
    const name = wireVariant(textOf(member(variant, 'name')))
    const [code, description] = [
      integerOf(member(variant, 'value')),
      wordsOf(variant, 'description', 'comment'),
    ]
    if (variants.has(name)) fail(variant, `the variant ${name} is declared twice; rename one`)
    variants.set(name, description ? { value: code, description } : code)
  }
  return variants.size ? variants : fail(node, 'this enum has no variants; add one')
}

/** Equal for two declarations of the same type. */
const signatureOf = (type: Named): string =>
  JSON.stringify(type, (key, part) => {
    if (key === 'node') return undefined
    return part?.kind === 'enum' ? enumSignature(part) : part
  })

const enumSignature = ({ name, node }: Extract<WireType, { kind: 'enum' }>): string[] => [
  name,
  ...variantsOf(node).keys(),
]

/**
 * The structs and enums of a config. One that is declared in place can be referred to from
 * anywhere.
 */
export class NamedTypes {
  readonly enums: Declaration[] = []
  private readonly byName = new Map<string, Named>()
  private readonly declarations = new Map<string, Declaration>()
  private readonly references: WireType[] = []

  constructor(private readonly uniqueName: (name: string) => string) {}

  /** Takes note of all that a type declares and refers to. */
  add(type: WireType): void {
    if ('inner' in type) this.add(type.inner)
    if (type.kind === 'reference') this.references.push(type)
    if (type.kind !== 'struct' && type.kind !== 'enum') return
    const key = `${type.kind} ${rustName(type.name)}`
    if (!this.byName.has(key)) this.byName.set(key, type)
    if (type.kind === 'enum') this.declarationOf(type, 'response')
    else for (const field of type.fields) this.add(field.type)
  }

  /** Fails for the first name that nothing declares. */
  checkReferences(): void {
    for (const type of this.references) this.resolve(type)
  }

  models(): Declaration[] {
    return [...this.byName.values()].flatMap((type) =>
      type.kind === 'struct' ? this.declarationOf(type, 'response') : [],
    )
  }

  /** The wire name of a role such as `UserRole::Admin`. Its enum may have `Enum` in front. */
  roleOf(role: string): string | undefined {
    const [owner = '', variant = ''] = role.split('::')
    const type =
      this.byName.get(`enum ${rustName(owner)}`) ??
      this.byName.get(`enum ${owner.replace(/^Enum/, '')}`)
    return type?.kind === 'enum' && variantsOf(type.node).has(wireVariant(variant))
      ? wireVariant(variant)
      : undefined
  }

  shapeOf(fields: WireField[], direction: Direction): Entries {
    return fields.map(({ key, type }) => {
      const mayBeAbsent = type.kind === 'optional' && direction === 'request'
      return [
        key,
        mayBeAbsent
          ? method(this.schemaOf(type.inner, direction), 'nullish')
          : this.schemaOf(type, direction),
      ]
    })
  }

  schemaOf(written: WireType, direction: Direction): Expression {
    const type = this.resolve(written)
    if (type.kind === 'scalar') return type.expression
    if (!('inner' in type)) return reference(this.declarationOf(type, direction))
    const inner = this.schemaOf(type.inner, direction)
    return type.kind === 'list' ? call('z.array', inner) : method(inner, 'nullable')
  }

  private resolve(type: WireType): Exclude<WireType, { kind: 'reference' }> {
    if (type.kind !== 'reference') return type
    return (
      this.byName.get(`${type.to} ${rustName(type.name)}`) ??
      fail(
        type.node,
        `no ${type.to} is named "${type.name}"; declare it, or give the folder of the file that does`,
      )
    )
  }

  private hasOptionalField(struct: Struct): boolean {
    const reached = new Set<WireType>([struct])
    for (const type of reached) {
      if ('inner' in type) reached.add(this.resolve(type.inner))
      for (const field of type.kind === 'struct' ? type.fields : []) {
        if (field.type.kind === 'optional') return true
        reached.add(this.resolve(field.type))
      }
    }
    return false
  }

  private declarationOf(type: Named, direction: Direction): Declaration {
    const suffix =
      direction === 'request' && type.kind === 'struct' && this.hasOptionalField(type)
        ? 'Input'
        : ''
    const key = suffix + signatureOf(type)
    const known = this.declarations.get(key)
    if (known) return known
    const id = (pascalCase(type.name) || 'Unnamed') + suffix
    const declaration =
      type.kind === 'enum'
        ? declare('definition', this.uniqueName(id), () =>
            call('defineEnum', value(id), value(Object.fromEntries(variantsOf(type.node)))),
          )
        : declare('model', id, () =>
            method(
              call('z.object', record(this.shapeOf(type.fields, direction))),
              'meta',
              value({ id }),
            ),
          )
    if (type.kind === 'enum') this.enums.push(declaration)
    this.declarations.set(key, declaration)
    return declaration
  }
}
