import type { ComponentChildren, VNode } from 'preact'
import { useState } from 'preact/hooks'
import type { JsonSchema } from '../../codegen/index.js'
import type { DeclaredResponse, RouteDetail } from '../../server/index.js'
import { Status } from '../components/badges.js'
import { Segments } from '../components/buttons.js'
import { Icon } from '../components/icon.js'
import { JsonView } from '../components/json-view.js'
import { phraseOf } from '../components/labels.js'
import { Markdown } from '../components/markdown.js'
import { typeLabel } from '../components/schema-facts.js'
import { MemberList, SchemaTree } from '../components/schema-tree.js'

const LOCATIONS = Object.entries({
  param: 'Path parameters',
  query: 'Query',
  header: 'Headers',
  cookie: 'Cookies',
})
const BODY_TITLES = { json: 'JSON body', form: 'Form', body: 'Body', params: 'Params' }
const FACES = [
  ['schema', 'Schema'],
  ['sample', 'Example'],
] as const

type Scheme = RouteDetail['auth'][number][number]

function schemeText(scheme: Scheme): string {
  if (scheme.type === 'apiKey') return `API key in the ${scheme.in} ${scheme.name}`
  if (scheme.type === 'bearer')
    return `Bearer token${scheme.scopes?.length ? ` with ${scheme.scopes.join(', ')}` : ''}`
  return scheme.type === 'basic' ? 'Basic authentication' : 'A check of its own'
}

function Access({ route: { auth, roles, origins } }: { route: RouteDetail }): VNode | null {
  const rules = [
    auth.flat().length &&
      auth.map((schemes) => schemes.map(schemeText).join(' and ') || 'None').join(', or '),
    roles && `Role: ${roles.join(' or ') || 'nobody may call'}`,
    origins && `Origin: ${origins.join(' or ')}`,
  ].filter(Boolean)
  if (!rules.length) return null
  return (
    <p class="access">
      <Icon name="lock" />
      {rules.join(' · ')}
    </p>
  )
}

const Section = ({
  title,
  note,
  children,
}: {
  title: string
  note?: string
  children: ComponentChildren
}): VNode => (
  <section>
    <h3>
      {title} <span>{note}</span>
    </h3>
    {children}
  </section>
)

interface FoldProps extends Partial<Omit<DeclaredResponse, 'status' | 'examples'>> {
  badge: VNode
  text?: string
  schema?: JsonSchema
  startsOpen?: boolean
}

/** An answer, an error or a message: one line, which opens into its schema and an example. */
function Fold({
  badge,
  text,
  description,
  schema,
  sample,
  headers = {},
  contentTypes,
  startsOpen = false,
}: FoldProps): VNode {
  const [isOpen, setOpen] = useState(startsOpen)
  const [face, setFace] = useState('schema')
  const headerMembers = Object.entries(headers).map(([name, own]) => ({ name, schema: own }))
  return (
    <div class="fold">
      <button type="button" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        <Icon name="chevron" />
        {badge}
        <span>{text}</span>
        {schema && <span class="type">{typeLabel(schema)}</span>}
      </button>
      {isOpen && (
        <div>
          <Markdown text={description === text ? undefined : description} />
          {sample !== undefined && (
            <div class="fold-bar">
              <Segments label="Show" options={FACES} value={face} onChange={setFace} />
              {contentTypes?.join(', ')}
            </div>
          )}
          {!schema && <p class="hint">No body.</p>}
          {schema &&
            (face === 'schema' ? <SchemaTree schema={schema} /> : <JsonView value={sample} />)}
          {headerMembers.length > 0 && <h4>Headers</h4>}
          {headerMembers.length > 0 && <MemberList members={headerMembers} />}
        </div>
      )}
    </div>
  )
}

function Messages({
  route,
  from,
}: {
  route: RouteDetail
  from: 'server' | 'client'
}): VNode | null {
  const messages = route.messages.filter((message) => message.from === from)
  if (!messages.length) return null
  return (
    <Section title={`Messages from the ${from}`}>
      {messages.map(({ event = 'message', ...shape }, at) => (
        <Fold key={at} {...shape} badge={<code>{event}</code>} startsOpen={!at} />
      ))}
    </Section>
  )
}

export function Reference({ route }: { route: RouteDetail }): VNode {
  const { parameters, body, responses, rpc } = route
  return (
    <div class="reference">
      <Markdown text={route.description} />
      <Access route={route} />
      {LOCATIONS.map(([location, title]) => {
        const members = parameters.filter((parameter) => parameter.in === location)
        return members.length ? (
          <Section key={location} title={title}>
            <MemberList members={members} />
          </Section>
        ) : null
      })}
      {body && (
        <Section title={BODY_TITLES[body.in]} note={body.contentTypes.join(', ')}>
          <SchemaTree schema={body.schema} />
        </Section>
      )}
      {responses.length > 0 && (
        <Section title="Responses">
          {responses.map(({ status, ...response }, at) => (
            <Fold
              key={status}
              {...response}
              badge={rpc ? <code>result</code> : <Status code={status} />}
              text={rpc ? undefined : phraseOf(status)}
              startsOpen={!at && route.kind !== 'stream'}
            />
          ))}
          {rpc?.errors.map(({ name, code, message, schema }) => (
            <Fold
              key={name}
              badge={
                <span class="status" data-class="4">
                  {code}
                </span>
              }
              text={name}
              description={message}
              schema={schema}
            />
          ))}
        </Section>
      )}
      <Messages route={route} from="server" />
      <Messages route={route} from="client" />
    </div>
  )
}
