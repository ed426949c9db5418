import type { VNode } from 'preact'
import { useLayoutEffect, useRef, useState } from 'preact/hooks'
import type { JsonSchema } from '../../codegen/index.js'
import { ownValue, type Values } from '../../objects.js'
import type { ResourceSummary } from '../../server/index.js'
import { fromText, prettyJson, toText } from '../components/field-text.js'
import { Field, SchemaInput, submitting } from '../components/fields.js'
import { Icon } from '../components/icon.js'
import { issuesOf, Pending, Problem } from '../components/notices.js'
import { optionsOf } from '../components/schema-facts.js'
import { useAction, useLoaded } from '../state/requests.js'
import { resolveSchema } from '../state/schemas.js'
import { control } from '../state/server.js'

type Property = { schema: JsonSchema; required: boolean }

/** The properties of a record's schema and of its variants, then any others that the record has. */
async function propertiesOf(
  given: JsonSchema,
  record: Values = {},
): Promise<Map<string, Property>> {
  const whole = await resolveSchema(given)
  const parts = [
    whole,
    ...(await Promise.all(optionsOf(whole).map((option) => resolveSchema(option)))),
  ]
  const declared = new Map(parts.flatMap(({ properties = {} }) => Object.entries(properties)))
  const properties = [...new Set([...declared.keys(), ...Object.keys(record)])].map(
    async (name) => {
      const property = {
        schema: await resolveSchema(declared.get(name) ?? {}),
        required: !!whole.required?.includes(name),
      }
      return [name, property] as const
    },
  )
  return new Map(await Promise.all(properties))
}

interface EditorProps {
  resource: ResourceSummary
  /** Missing for one that is to be added. */
  record?: Values
  /** The query that says where the resource is nested. */
  within: Record<string, string>
  onClose(): void
}

/**
 * Sends only what was changed, so that a property which the form cannot show faithfully stays as it
 * is.
 */
export function RecordEditor({ resource, record, within, onClose }: EditorProps): VNode {
  const dialog = useRef<HTMLDialogElement>(null)
  useLayoutEffect(() => dialog.current?.showModal(), [])
  const { value: properties, error: loadError } = useLoaded(
    () => propertiesOf(resource.schema, record),
    [],
  )
  const [edits, setEdits] = useState(new Map<string, string>())
  const { run, error } = useAction()
  const id = resource.isSingleton ? '' : toText(ownValue(record, resource.id ?? ''))
  const params = { resource: resource.name, id }
  const close = (): void => dialog.current?.close()
  const save = async (): Promise<void> => {
    const isUnset = (name: string): boolean =>
      edits.get(name) === '' && !(record && properties?.get(name)?.required)
    const changed = [...edits].filter(([name]) => !isUnset(name))
    const body = Object.fromEntries(
      changed.map(([name, text]) => [name, fromText(properties?.get(name)?.schema ?? {}, text)]),
    )
    const unset = [...edits.keys()].filter(isUnset)
    if (record)
      await control.call(id ? 'PATCH /world/:resource/:id' : 'PATCH /world/:resource', {
        params,
        query: { ...within, unset },
        body,
      })
    else await control.call('POST /world/:resource', { params, query: within, body })
    close()
  }
  const remove = (): Promise<void> =>
    control.call('DELETE /world/:resource/:id', { params, query: within }).then(close)
  const problemAt = (name: string): string =>
    issuesOf(error)
      .filter(({ path }) => path[0] === name)
      .map(({ path, message }) =>
        path.length > 1 ? `${path.slice(1).join('.')}: ${message}` : message,
      )
      .join('; ')
  const textOf = (name: string): string => {
    const value = ownValue(record, name)
    return edits.get(name) ?? (typeof value === 'string' ? value : prettyJson(value))
  }
  const isReachable = !record || !!id || resource.isSingleton
  const title = record ? `Edit ${resource.name} ${id}`.trim() : `Add to ${resource.name}`
  return (
    <dialog ref={dialog} class="editor" aria-label={title} onClose={onClose}>
      <form onSubmit={submitting(() => run(save))}>
        <div class="card-head">
          <h2>{title}</h2>
          <button type="button" class="quiet" aria-label="Close" onClick={close}>
            <Icon name="close" />
          </button>
        </div>
        <div class="card-body form">
          {!record && <p class="hint">What you leave empty is filled in for you.</p>}
          {!isReachable && (
            <p class="hint">
              No property holds this record's id, so it can be changed only through the API.
            </p>
          )}
          {!properties && <Pending error={loadError} />}
          {[...(properties ?? [])].map(([name, { schema }]) =>
            record && name === resource.id ? null : (
              <Field key={name} label={<code>{name}</code>} problem={problemAt(name)}>
                {(field) => (
                  <SchemaInput
                    id={field}
                    schema={{ ...schema, format: undefined }}
                    value={textOf(name)}
                    onChange={(text) => setEdits(new Map(edits).set(name, `${text}`))}
                  />
                )}
              </Field>
            ),
          )}
        </div>
        <div class="actions">
          {error && <Problem message={error.message} />}
          <button type="submit" class="primary" disabled={!isReachable}>
            Save
          </button>
          <button type="button" onClick={close}>
            Cancel
          </button>
          {id && (
            <button type="button" class="danger" onClick={() => run(remove)}>
              Delete
            </button>
          )}
        </div>
      </form>
    </dialog>
  )
}
