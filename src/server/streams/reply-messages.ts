import type { ReplyMessage, ReplyScript } from '../../conventions/index.js'
import { shapeOf } from '../../schema/index.js'
import type { ReplyView } from '../../world/index.js'
import { echoesOf, fakeWithEchoes, replyValues, writeReply } from '../../world/index.js'
import { fakeFor } from '../data/fakes.js'
import type { Call } from '../pipeline/call.js'
import type { Message } from '../pipeline/channel.js'

type Line = [ReplyMessage, ReplyView]

function linesOf({ opening, piece, closing }: ReplyScript, choices: string[][]): Line[] {
  const pieces = choices.flatMap((texts, choice) =>
    texts.map((text): Line => [piece, { stage: 'piece', choice, piece: text }]),
  )
  const ends = closing.flatMap((message): Line[] =>
    message.position === 'closing'
      ? [[message, { stage: 'whole' }]]
      : choices.map((_, choice) => [message, { stage: 'end', choice }]),
  )
  return [...opening.map((message): Line => [message, { stage: 'opening' }]), ...pieces, ...ends]
}

/** The messages of a reply, in order. All are faked at one place, and so have the same id. */
export function* replyMessages(call: Call, script: ReplyScript): Generator<Message> {
  const { operation, inputs } = call
  const reply = writeReply(call.world.openSession(), operation, inputs)
  for (const [sequence, [message, view]] of linesOf(script, reply.choices).entries()) {
    const { event, schema, fields } = message
    if (shapeOf(schema).kind !== 'object') {
      yield { event, data: view.piece ?? fakeFor(call, schema).value }
      continue
    }
    const values = {
      ...echoesOf(operation, inputs, schema),
      ...replyValues(fields, reply, { ...view, sequence }),
    }
    const data = fakeWithEchoes(schema, values, (part, overrides) =>
      fakeFor(call, part, { overrides }),
    )
    yield { event, data }
  }
}
