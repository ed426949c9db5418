import type { MessageKind } from '../../contract/index.js'
import { anyOf, snakeCase } from '../../names/index.js'
import { type Shape, shapeOf } from '../../schema/index.js'

/** Where a message belongs in a stream that has an end. */
export type Position = 'opening' | 'middle' | 'closing' | 'failure'

/** A kind of message, or one option of a kind that is a union. */
export interface Variant extends MessageKind {
  /** Its tag, its event or its model, in snake_case: `content_block_start`. */
  name: string
  position: Position
}

const isTagName = anyOf('type event kind event_type')

const POSITIONS: readonly [Position, RegExp][] = [
  ['failure', /(^|_)(error|failed|failure|refusal|incomplete|cancell?ed|aborted|expired)(_|$)/],
  ['opening', /(^|_)(start(ed)?|begin|created|added|open(ed)?|init)$/],
  ['closing', /(^|_)(done|stop|end(ed)?|completed?|finish(ed)?|final|result|success|succeeded)$/],
]

/** The value by which one option of a union is told from the others. */
export function tagOf(shape: Shape): string | undefined {
  const tag = [...shape.members.values()].find(
    (member) => isTagName(member.name) && member.shape.values.length === 1,
  )
  const [value] = (tag?.shape ?? shape).values
  return value === undefined ? undefined : String(value)
}

/** The options of a union, and of the unions within it. Anything else is its own only option. */
export function optionsOf(shape: Shape, depth = 2): Shape[] {
  if (!shape.isChoice || depth === 0) return [shape]
  return shape.options.flatMap((option) => optionsOf(shapeOf(option), depth - 1))
}

export function variantsOf({ event, schema }: MessageKind): Variant[] {
  const ownEvent = event === 'message' ? undefined : event
  return optionsOf(shapeOf(schema)).map((shape) => {
    const name = snakeCase(tagOf(shape) ?? ownEvent ?? shape.model ?? '').replace(/_event$/, '')
    const position = POSITIONS.find(([, pattern]) => pattern.test(name))?.[0] ?? 'middle'
    return { event, schema: shape.schema, name, position }
  })
}

/** Whether a message only accompanies the others, as a heartbeat or a line of a log does. */
export function isAside({ name }: Variant): boolean {
  return /(^|_)(ping|heartbeat|keep_?alive|log|status|info|warning)$/.test(name)
}
