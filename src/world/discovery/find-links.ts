import { fillPath } from '../../contract/index.js'
import {
  describesFile,
  isFileNoun,
  linkTargetOf,
  type PropertyRole,
  pictureKindOf,
  soundsLikeDownload,
} from '../../conventions/index.js'
import { snakeCase } from '../../names/index.js'
import { isValidAnywhere, OWN_ORIGIN } from '../../own-urls.js'
import type { Member, Shape } from '../../schema/index.js'
import type { Resource, SelfValue } from '../model/index.js'
import { endpointsAround } from './endpoints.js'
import type { PathNode } from './path-tree.js'

/** A `url` that clients send is theirs, as a bookmark's is. */
function isWrittenByClients(node: PathNode, { key }: Member): boolean {
  return endpointsAround(node).some(({ signature }) => {
    const offered = (signature.body('json') ?? signature.body('form'))?.members.get(key)
    return offered !== undefined && !offered.isReadOnly
  })
}

/** The last word of `/scans/:id/download`. */
function downloadWordAt({ item }: PathNode): string | undefined {
  const below = [...(item?.children.values() ?? [])]
  return below.find((it) => it.withMethod('GET') && soundsLikeDownload(snakeCase(it.word)))?.segment
}

/** The properties that hold the URL of their record, or of its file. */
export function findLinks(resource: Resource, node: PathNode): PropertyRole[] {
  const { shape, noun, id, itemPath } = resource
  // The `url` of a photo is the picture itself.
  if (!itemPath || pictureKindOf(noun)) return []
  return [...shape.members.values()].flatMap((member): PropertyRole[] => {
    const target = member === id.property ? undefined : linkTargetOf(member, node.word)
    if (!target || isWrittenByClients(node, member)) return []
    const isToFile = target === 'file' || (member.name === 'url' && isFileRecord(resource))
    const to = isToFile ? downloadWordAt(node) : undefined
    if (target === 'file' && !to) return []
    return [{ member, kind: 'link', to, convention: 'a link to itself' }]
  })
}

const isFileRecord = ({ noun, shape }: Resource): boolean =>
  isFileNoun(noun) || describesFile(shape)

const LONG_ID = '00000000-0000-4000-8000-000000000000'

/** The links that one schema of a resource has, and can hold on any origin. */
export function linksIn(resource: Resource, node: PathNode, shape: Shape): SelfValue[] {
  const { itemPath, parents, roles } = resource
  if (itemPath?.parameters.length !== parents.length + 1) return []
  const basePath = node.lineage[0]?.path ?? ''
  const own = OWN_ORIGIN + basePath + fillPath(itemPath.path, undefined, () => '{}')
  return roles.flatMap((role) => {
    const member = role.kind === 'link' && shape.members.get(role.member.key)
    if (!member) return []
    const template = role.to ? `${own}/${role.to}` : own
    const fits = isValidAnywhere(template.replaceAll('{}', LONG_ID), (url) => member.accepts(url))
    return fits ? [{ path: [member.key], template, isUrl: true }] : []
  })
}
