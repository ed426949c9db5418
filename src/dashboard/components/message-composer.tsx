import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import type { DeclaredMessage } from '../../server/index.js'
import { useAction } from '../state/requests.js'
import { prettyJson, readJsonText } from './field-text.js'
import { Field, Select, submitting, TextEditor } from './fields.js'
import { Feedback } from './notices.js'
import { typeLabel } from './schema-facts.js'

interface ComposerProps {
  kinds: DeclaredMessage[]
  verb: string
  /** Text that it gives is shown as the outcome. */
  onSend(event: string | undefined, data: unknown): unknown
}

/** Writes one message of a stream, starting from a valid one. */
export function MessageComposer({ kinds, verb, onSend }: ComposerProps): VNode {
  const [chosen, choose] = useState('0')
  const [edited, edit] = useState<string>()
  const action = useAction()
  const kind = kinds[Number(chosen)]
  const text = edited ?? prettyJson(kind?.sample ?? '')
  const onChoose = (value: string): void => {
    choose(value)
    edit(undefined)
  }
  return (
    <form
      class="form"
      onSubmit={submitting(() => action.run(async () => onSend(kind?.event, readJsonText(text))))}
    >
      {kinds.length > 1 && (
        <Field label="Message">
          {(id) => (
            <Select
              id={id}
              value={chosen}
              onChange={onChoose}
              options={kinds.map(({ event, schema }, at) => [`${at}`, event ?? typeLabel(schema)])}
            />
          )}
        </Field>
      )}
      <TextEditor label="Message data" value={text} onChange={edit} />
      <div class="actions">
        <button type="submit">{verb}</button>
        <Feedback action={action} />
      </div>
    </form>
  )
}
