import { nameTest, nounOf } from '../../names/index.js'
import type { Make } from '../core/run.js'
import { urlNamed } from '../realism/web-rules.js'
import { textNamed } from './kinds.js'
import type { Parent } from './parent.js'

export const holdsLinks = nameTest('links urls uris')
const holdsPictures = nameTest('icon icons logo logos images thumbnails avatars photos')
const holdsColors = nameTest('colors colours palette')

/** What the parent's name makes of all its properties: `links.next`, `merchant_urls.terms`. */
export function ruleOfParent(name: string, parent: Parent): Make<string> | undefined {
  if (/^(rel|type|title|name|method|label|description|text)$/.test(name)) return undefined
  if (holdsLinks(parent.name)) return urlNamed(name)
  if (holdsColors(parent.name)) return textNamed('color')
  const isSize = /^(\d+(x\d+)?|small|medium|large|original|svg|png)$/.test(name)
  return isSize && holdsPictures(parent.name)
    ? urlNamed(`${nounOf(parent.name)}_${name}`.replace(/_[a-z]+$/, ''))
    : undefined
}
