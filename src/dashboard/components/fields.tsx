import type { ComponentChildren, TargetedEvent, VNode } from 'preact'
import { useId } from 'preact/hooks'
import type { JsonSchema } from '../../codegen/index.js'
import { type Entered, isFileSchema, toText } from './field-text.js'
import { isNullable, typeLabel, typesOf } from './schema-facts.js'

/** The handler of a form that the page submits by itself. */
export const submitting =
  (submit: () => unknown) =>
  (event: TargetedEvent): void => {
    event.preventDefault()
    submit()
  }

interface FieldProps {
  label: ComponentChildren
  problem?: string
  /** Makes the control, which must take this id. */
  children(id: string): ComponentChildren
}

export function Field({ label, problem, children }: FieldProps): VNode {
  const id = useId()
  return (
    <div class={problem ? 'field invalid' : 'field'}>
      <label for={id}>{label}</label>
      <div>
        {children(id)}
        {problem && <p role="alert">{problem}</p>}
      </div>
    </div>
  )
}

interface Editing<Value> {
  id?: string
  value: Value
  onChange(value: Value): void
}

export const Select = ({
  options,
  onChange,
  ...rest
}: Editing<string> & { options: (readonly [string, string])[] }): VNode => (
  <select {...rest} onChange={({ currentTarget }) => onChange(currentTarget.value)}>
    {options.map(([value, text]) => (
      <option key={value} value={value}>
        {text}
      </option>
    ))}
  </select>
)

export const TextInput = ({
  onChange,
  ...rest
}: Editing<string> & { placeholder?: string }): VNode => (
  <input
    type="text"
    spellcheck={false}
    autocomplete="off"
    {...rest}
    onInput={({ currentTarget }) => onChange(currentTarget.value)}
  />
)

const MOST_ROWS = 14

export const TextEditor = ({
  label,
  onChange,
  ...rest
}: Editing<string> & { label?: string }): VNode => (
  <textarea
    {...rest}
    aria-label={label}
    spellcheck={false}
    rows={Math.min(MOST_ROWS, Math.max(2, rest.value.split('\n').length))}
    onInput={({ currentTarget }) => onChange(currentTarget.value)}
  />
)

/** The control that suits a schema. Empty stands for "leave it out". */
export function SchemaInput({
  schema,
  id,
  value,
  onChange,
}: Editing<Entered> & { schema: JsonSchema }): VNode {
  if (isFileSchema(schema) || typeof value !== 'string')
    return (
      <input
        id={id}
        type="file"
        onChange={({ currentTarget }) => onChange(currentTarget.files?.[0] ?? '')}
      />
    )
  const editing = { id, value, onChange }
  const choices = schema.enum ?? (typesOf(schema).includes('boolean') ? [true, false] : undefined)
  if (choices) {
    const texts = new Set([
      '',
      ...choices.map(toText),
      ...(isNullable(schema) ? ['null'] : []),
      value,
    ])
    return <Select {...editing} options={[...texts].map((text) => [text, text || '—'])} />
  }
  if (schema.properties || value.includes('\n') || (schema.items || undefined)?.properties)
    return <TextEditor {...editing} />
  return (
    <TextInput
      {...editing}
      placeholder={schema.default === undefined ? typeLabel(schema) : toText(schema.default)}
    />
  )
}
