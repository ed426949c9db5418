export { MASK, maskUrl } from './mask.js'
export { Masker } from './masker.js'
