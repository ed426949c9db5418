import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import type { JsonSchema } from '../../codegen/index.js'
import { useSchema } from '../state/schemas.js'
import { Icon } from './icon.js'
import { Markdown } from './markdown.js'
import { factsOf, type Member, membersOf, typeLabel } from './schema-facts.js'

const MEMBERS_AT_ONCE = 40
const VALUES_SHOWN = 24

function Values({ schema }: { schema: JsonSchema }): VNode | null {
  const values = schema.enum ?? (schema.items || undefined)?.enum
  if (!values) return null
  return (
    <p class="values">
      {values.slice(0, VALUES_SHOWN).map((value) => (
        <code key={value}>
          {typeof value === 'string' && value ? value : JSON.stringify(value)}
        </code>
      ))}
      {values.length > VALUES_SHOWN && `and ${values.length - VALUES_SHOWN} more`}
    </p>
  )
}

/** Its members are made only once it is opened, so a schema may be huge, or hold itself. */
function MemberRow({ name, schema: given, required }: Member): VNode {
  const schema = useSchema(given)
  const [isOpen, setOpen] = useState(false)
  const members = membersOf(schema)
  return (
    <li>
      <div class="member">
        {members.length ? (
          <button
            type="button"
            class="member-name"
            aria-expanded={isOpen}
            onClick={() => setOpen(!isOpen)}
          >
            <Icon name="chevron" />
            {name}
          </button>
        ) : (
          <span class="member-name">{name}</span>
        )}
        <span class="type">{typeLabel(schema)}</span>
        <span class="facts">{factsOf(schema).join(' · ')}</span>
        {required && <span class="required">required</span>}
      </div>
      <Markdown text={schema.description} />
      <Values schema={schema} />
      {isOpen && <MemberList members={members} />}
    </li>
  )
}

export function MemberList({ members }: { members: Member[] }): VNode {
  const [count, setCount] = useState(MEMBERS_AT_ONCE)
  return (
    <ul class="members">
      {members.slice(0, count).map((member, at) => (
        <MemberRow key={`${at} ${member.name}`} {...member} />
      ))}
      {members.length > count && (
        <li>
          <button type="button" class="link" onClick={() => setCount(members.length)}>
            Show {members.length - count} more
          </button>
        </li>
      )}
    </ul>
  )
}

export function SchemaTree({ schema: given }: { schema: JsonSchema }): VNode {
  const schema = useSchema(given)
  const members = membersOf(schema)
  return <MemberList members={members.length ? members : [{ name: 'value', schema }]} />
}
