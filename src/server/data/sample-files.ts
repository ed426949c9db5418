import { essenceOf } from '../../media-type.js'
import { ownValue } from '../../objects.js'

/** Plain grey pictures, and an archive with nothing in it. */
const BASE64_SAMPLES: Readonly<Record<string, string>> = {
  'image/png':
    'iVBORw0KGgoAAAANSUhEUgAAAQAAAAEAAQMAAABmvDolAAAAA1BMVEXL1eERwqfPAAAAH0lEQVR42u3BAQ0AAADCoPdPbQ43oAAAAAAAAAAAvg0hAAABYOSdlwAAAABJRU5ErkJggg==',
  'image/jpeg':
    '/9j/4AAQSkZJRgABAQAAAQABAAD/2wBDAAEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQH/wAALCAAQABABAREA/8QAFAABAAAAAAAAAAAAAAAAAAAAAP/EABQQAQAAAAAAAAAAAAAAAAAAAAD/2gAIAQEAAD8AAP/Z',
  'image/gif': 'R0lGODlhAQABAIAAAMvV4QAAACwAAAAAAQABAAACAkQBADs=',
  'application/zip': 'UEsFBgAAAAAAAAAAAAAAAAAAAAAAAA==',
}

const SVG =
  '<svg xmlns="http://www.w3.org/2000/svg" width="256" height="256"><rect width="256" height="256" fill="#cbd5e1"/></svg>'

function onePagePdf(): string {
  const drawing = 'BT /F1 24 Tf 72 760 Td (Sample document) Tj ET'
  const objects = [
    '<</Type/Catalog/Pages 2 0 R>>',
    '<</Type/Pages/Kids[3 0 R]/Count 1>>',
    '<</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]/Contents 4 0 R/Resources<</Font<</F1 5 0 R>>>>>>',
    `<</Length ${drawing.length}>>\nstream\n${drawing}\nendstream`,
    '<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>',
  ]
  let text = '%PDF-1.4\n'
  let offsets = '0000000000 65535 f \n'
  for (const [index, object] of objects.entries()) {
    offsets += `${String(text.length).padStart(10, '0')} 00000 n \n`
    text += `${index + 1} 0 obj\n${object}\nendobj\n`
  }
  const size = objects.length + 1
  return `${text}xref\n0 ${size}\n${offsets}trailer\n<</Size ${size}/Root 1 0 R>>\nstartxref\n${text.length}\n%%EOF\n`
}

/** A file's bytes as text, one character a byte. */
function sampleBytes(essence: string): string | undefined {
  if (essence === 'application/pdf') return onePagePdf()
  if (essence === 'image/svg+xml') return SVG
  const base64 = ownValue(BASE64_SAMPLES, essence)
  return base64 && atob(base64)
}

/** A small file that opens, for the media types that a page is likely to show or download. */
export function sampleFile(contentType: string): Uint8Array | undefined {
  const bytes = sampleBytes(essenceOf(contentType).replace('/jpg', '/jpeg'))
  if (bytes === undefined) return undefined
  return Uint8Array.from(bytes, (character) => character.charCodeAt(0))
}
