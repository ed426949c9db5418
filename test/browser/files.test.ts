import { expect, test } from 'vitest'
import { fileOf, formOf, gallery } from '../files/gallery.js'
import { useBrowser } from '../support/browser.js'
import { serve } from '../support/server.js'

const openPage = useBrowser()

test('an uploaded page runs no script, and has an origin of its own', async () => {
  const { ask } = await serve(gallery)
  const html = "<title>Still</title><script>document.title = 'Ran'</script>"
  const { body } = await ask('/scans', formOf({ file: fileOf('page.html', 'text/html', html) }))
  const page = await openPage(body.url)
  expect(await page.title()).toBe('Still')
  expect(await page.evaluate('origin')).toBe('null')
})

test.each(['svg', 'png', 'jpg'])('a browser reads a picture as %s', async (format) => {
  const { server } = await serve(gallery)
  const page = await openPage(`${server.url}/users/1`)
  const sizeAndSky = await page.evaluate(`(async () => {
    const image = new Image()
    image.src = '/__mockdash/pictures/photo/hills/201x99.${format}'
    await image.decode()
    const canvas = new OffscreenCanvas(201, 99).getContext('2d')
    canvas.drawImage(image, 0, 0)
    const lightAt = (y) => canvas.getImageData(100, y, 1, 1).data[1]
    return { width: image.width, height: image.height, isLighterAbove: lightAt(2) > lightAt(97) + 30 }
  })()`)
  expect(sizeAndSky).toEqual({ width: 201, height: 99, isLighterAbove: true })
})
