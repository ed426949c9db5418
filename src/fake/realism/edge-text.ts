import { pickAt } from '../core/place.js'

export const LONGEST_EDGE_TEXT = 1000
const WHEN_UNBOUNDED = 200

/** Text that breaks careless layouts and careless escaping. */
const AWKWARD = [
  'Zoë Åström-Nuñez de la Peña y Müller-Łukasiewicz ',
  '東京都渋谷区の山田太郎が書いたとても長い文章です。',
  'مرحبا بكم في هذا النص الطويل المكتوب من اليمين ',
  'Александра Константиновна Преображенская ',
  'ข้อความภาษาไทยที่ยาวและไม่มีช่องว่าง',
  'Donaudampfschifffahrtsgesellschaftskapitänsmütze',
  `O'Brien & "Sons" <b>Ltd.</b> 100% `,
  'Launch day 🎉 👩‍👩‍👧‍👦 🇧🇷 ',
]

/** Awkward text of the greatest length that is allowed, within reason. */
export function edgeText(place: number, max: number): string {
  const length = Number.isFinite(max) ? Math.min(max, LONGEST_EDGE_TEXT) : WHEN_UNBOUNDED
  const text = ''.padEnd(length, pickAt(place, AWKWARD))
  return text.replace(/[\ud800-\udbff ]$/, '.')
}
