import { fillPath } from '../../../contract/index.js'
import {
  describesFile,
  findSelfDescriptions,
  isFileNoun,
  linkTargetOf,
  memberAt,
  type PropertyRole,
  pictureKindOf,
  soundsLikeDownload,
} from '../../../conventions/index.js'
import { snakeCase } from '../../../names/index.js'
import { isValidAnywhere, OWN_ORIGIN } from '../../../own-urls.js'
import type { Member, Shape } from '../../../schema/index.js'
import type { Resource, SelfValue } from '../../model/index.js'
import { endpointsAround } from '../paths/endpoints.js'
import type { PathNode } from '../paths/path-tree.js'

/** A `url` that clients send is theirs, as a bookmark's is. */
function isWrittenByClients(node: PathNode, { key }: Member): boolean {
  return endpointsAround(node).some(({ signature }) => {
    const offered = signature.body()?.members.get(key)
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

/** A record's URL, with `{}` for each id. Nothing where no path reads one. */
export function urlTemplateOf({ itemPath, parents }: Resource, node: PathNode): string | undefined {
  if (itemPath?.parameters.length !== parents.length + 1) return undefined
  const basePath = node.lineage[0]?.path ?? ''
  return OWN_ORIGIN + basePath + fillPath(itemPath.path, undefined, () => '{}')
}

/** The links that one schema of a resource has, and can hold on any origin. */
export function findOwnUrls(resource: Resource, node: PathNode, shape: Shape): SelfValue[] {
  const own = urlTemplateOf(resource, node)
  if (own === undefined) return []
  const byRole = resource.roles.flatMap((role) => {
    if (role.kind !== 'link') return []
    return [{ path: [role.member.key], template: role.to ? `${own}/${role.to}` : own }]
  })
  // `_links.self.href` holds a path, unless its schema wants a whole URL.
  const wholeUrls = findSelfDescriptions(shape, resource.noun)
    .filter(({ holds, path }) => holds === 'iri' && !memberAt(shape, path)?.accepts('/'))
    .map(({ path }) => ({ path, template: own }))
  const fits = ({ path, template }: { path: string[]; template: string }): boolean =>
    isValidAnywhere(
      template.replaceAll('{}', LONG_ID),
      (url) => !!memberAt(shape, path)?.accepts(url),
    )
  return [...byRole, ...wholeUrls].filter(fits).map((link) => ({ ...link, isUrl: true }))
}
