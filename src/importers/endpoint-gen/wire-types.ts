import { call, type Expression, method, value } from '../description/expression.js'
import {
  type ConfigNode,
  fail,
  integerOf,
  listOf,
  member,
  textOf,
  variantOf,
} from './config-node.js'
import { wireKey } from './wire-names.js'

/** A type of a config, in one spelling for all dialects. */
export type WireType =
  | { kind: 'scalar'; name: string; expression: Expression }
  | { kind: 'optional' | 'list'; inner: WireType }
  | { kind: 'struct'; name: string; fields: WireField[] }
  | { kind: 'enum'; name: string; node: ConfigNode }
  | { kind: 'reference'; to: 'struct' | 'enum'; name: string; node: ConfigNode }

export interface WireField {
  key: string
  type: WireType
}

const matching = (pattern: RegExp): Expression => method(call('z.string'), 'regex', value(pattern))

const SCALARS: Record<string, Expression> = {
  Int32: call('z.int32'),
  UInt32: call('z.uint32'),
  Int64: call('keywords.int64'),
  Float64: call('z.number'),
  TimeStampMs: method(call('z.int'), 'meta', value({ format: 'unix-time-ms' })),
  Boolean: call('z.boolean'),
  String: call('z.string'),
  Unit: call('z.null'),
  UUID: call('z.guid'),
  IpAddr: call('z.union', { kind: 'list', items: [call('z.ipv4'), call('z.ipv6')] }),
  Bytea: call('z.array', method(method(call('z.int'), 'min', value(0)), 'max', value(255))),
  Object: call('z.unknown'),
  BlockchainDecimal: method(
    matching(/^-?\d+(\.\d+)?$/),
    'meta',
    value({ faker: 'finance.amount' }),
  ),
  BlockchainAddress: matching(/^0x[0-9a-fA-F]{40}$/),
  BlockchainTransactionHash: matching(/^0x[0-9a-fA-F]{64}$/),
}

const OLD_NAMES = new Map(
  Object.entries({
    Int: 'Int32',
    Date: 'UInt32',
    BigInt: 'Int64',
    Numeric: 'Float64',
    Inet: 'IpAddr',
  }),
)

export const readFields = (list: ConfigNode | undefined): WireField[] =>
  listOf(list).map((field) => ({
    key: wireKey(textOf(member(field, 'name', 0))),
    type: readType(member(field, 'ty', 1)),
  }))

export function readType(written: ConfigNode): WireType {
  const node = variantOf(written)
  const tag = OLD_NAMES.get(node.tag ?? '') ?? node.tag ?? ''
  const nameIn = (key: string): string => textOf(member(node, key, 0))
  const struct = (): WireType => ({
    kind: 'struct',
    name: nameIn('name'),
    fields: readFields(member(node, 'fields', 1)),
  })
  switch (tag) {
    case 'Optional':
    case 'Vec': {
      const inner = node.items?.[0] ?? fail(node, `${tag} needs a type, as in ${tag}(String)`)
      return { kind: tag === 'Vec' ? 'list' : 'optional', inner: readType(inner) }
    }
    case 'NanoId': {
      const length = Math.abs(integerOf(member(node, 'len', 0)))
      return {
        kind: 'scalar',
        name: `NanoId${length}`,
        expression: matching(new RegExp(`^[0-9A-Za-z]{${length}}$`)),
      }
    }
    case 'Struct':
      return struct()
    case 'DataTable':
      return { kind: 'list', inner: struct() }
    case 'StructRef':
      return { kind: 'reference', to: 'struct', name: nameIn('name'), node }
    case 'StructTable':
      return {
        kind: 'list',
        inner: { kind: 'reference', to: 'struct', name: nameIn('struct_ref'), node },
      }
    case 'Enum':
      return { kind: 'enum', name: nameIn('name'), node }
    case 'EnumRef':
      return { kind: 'reference', to: 'enum', name: nameIn('name'), node }
  }
  if (Object.hasOwn(SCALARS, tag)) {
    return { kind: 'scalar', name: tag, expression: SCALARS[tag] as Expression }
  }
  const known = `${Object.keys(SCALARS).join(', ')}, NanoId, Optional, Vec, Struct, StructRef, StructTable, Enum or EnumRef`
  return fail(node, `unknown type ${tag}; use ${known}`)
}
