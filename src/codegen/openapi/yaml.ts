import { dump } from 'js-yaml'

/** A document as YAML, without anchors or folded lines, so that it reads and compares like its JSON. */
export const toYaml = (document: object): string =>
  dump(document, { noRefs: true, lineWidth: -1, skipInvalid: true })
