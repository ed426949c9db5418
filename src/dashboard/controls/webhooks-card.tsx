import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import { Field, Select, submitting, TextInput } from '../components/fields.js'
import { Feedback } from '../components/notices.js'
import { useAction, useLoaded } from '../state/requests.js'
import { control, type Server } from '../state/server.js'

function SendForm({ name, url, server }: { name: string; url: string; server: Server }): VNode {
  const action = useAction()
  const params = { name }
  const { value: explanation } = useLoaded(
    () => control.call('GET /webhooks/:name', { params }),
    [name, server.revision],
  )
  const send = async (): Promise<string> => {
    const body = { url: url.trim() || undefined }
    const deliveries = await control.call('POST /webhooks/:name', { params, body })
    const failed = deliveries.find(({ reason }) => reason)
    if (failed) throw new Error(`${failed.url}: ${failed.reason}`)
    return deliveries.map((it) => `${it.url} answered ${it.status}.`).join(' ')
  }
  return (
    <form class="send-webhook" onSubmit={submitting(() => action.run(send))}>
      <p class="hint">{explanation && `${explanation.summary}.`}</p>
      <div class="actions">
        <button type="submit">Send now</button>
        <Feedback action={action} />
      </div>
    </form>
  )
}

export function WebhooksCard({ server }: { server: Server }): VNode | null {
  const { value: webhooks = [] } = useLoaded(() => control.call('GET /webhooks'), [server.revision])
  const [chosen, choose] = useState('')
  const [url, setUrl] = useState('')
  const current = webhooks.find(({ name }) => name === chosen) ?? webhooks[0]
  if (!current) return null
  const options = webhooks.map(({ name }) => [name, name] as const)
  return (
    <section class="card" aria-label="Webhooks">
      <div class="card-head">
        <h2>Webhooks</h2>
      </div>
      <div class="card-body">
        <Field label="Webhook">
          {(id) => <Select id={id} options={options} value={current.name} onChange={choose} />}
        </Field>
        <Field label="Receiver">
          {(id) => (
            <TextInput
              id={id}
              placeholder="The usual ones, or a URL on localhost"
              value={url}
              onChange={setUrl}
            />
          )}
        </Field>
        <SendForm key={current.name} name={current.name} url={url} server={server} />
      </div>
    </section>
  )
}
