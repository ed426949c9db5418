import type { ContractEntry, RouteConfig } from '../contract/index.js'
import { fillAliases, Router } from '../contract/index.js'
import { decodeParams } from '../protocols/index.js'
import { objectOf } from './core/encode-request.js'
import type { CallArgs, ClientRoute } from './core/options.js'
import { isAbsolute, locate, resolveUrl } from './core/url.js'

interface Match {
  name: string
  endpoint: unknown
  params: unknown
}

function routerFor(
  routes: ContractEntry[],
  options: CallArgs,
): Router<ContractEntry & { base: string }> {
  const router = new Router<ContractEntry & { base: string }>()
  for (const entry of routes) {
    const { base, path, aliases } = locate(entry.definition as RouteConfig, options)
    const filled = fillAliases(path, (name) => aliases[name]?.trim())
    router.add(`${resolveUrl(base || '/').pathname.replaceAll(':', '\\:')}/${filled}`, {
      ...entry,
      base,
    })
  }
  return router
}

/** Gives the function that finds the endpoint behind a URL. */
export function uriMatcher(
  routes: ContractEntry[],
  options: CallArgs,
): (uri: string | URL, method?: string) => Match | undefined {
  let router: ReturnType<typeof routerFor> | undefined
  return (uri, method) => {
    router ??= routerFor(routes, options)
    // React Native has no `canParse`.
    if (URL.canParse?.(uri, resolveUrl('/')) === false) return undefined
    const { origin, pathname } = resolveUrl(`${uri}`)
    for (const { value, params } of router.match(pathname)) {
      const route = value.definition as ClientRoute
      if (method && method.toUpperCase() !== route.method) continue
      if (
        isAbsolute(`${uri}`) &&
        isAbsolute(value.base) &&
        resolveUrl(value.base).origin !== origin
      )
        continue
      const { data } = objectOf(route.input?.param ?? {})
        .loose()
        .safeParse(decodeParams(route, params))
      if (data) return { name: value.name, endpoint: value.source, params: data }
    }
    return undefined
  }
}
