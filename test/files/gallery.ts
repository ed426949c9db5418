import { defineEndpoint } from 'mockdash'
import * as z from 'zod'

const User = z.object({ id: z.int(), name: z.string(), avatarUrl: z.url(), url: z.url() })
const Scan = z.object({
  id: z.int(),
  fileName: z.string(),
  contentType: z.string(),
  size: z.int(),
  url: z.url(),
})
const Product = z.object({
  id: z.int(),
  name: z.string(),
  size: z.string(),
  imageUrl: z.url(),
  photos: z.array(z.object({ url: z.url(), name: z.string() })),
})
const Receipt = z.object({ id: z.uuid(), url: z.url(), name: z.string(), octets: z.int() })

const get = (path: string, response: z.ZodType, contentType?: string) =>
  defineEndpoint({ method: 'GET', path, response, contentType })
const post = (path: string, form: Record<string, z.ZodType>, response: z.ZodType) =>
  defineEndpoint({ method: 'POST', path, input: { form }, response })
const remove = (path: string) =>
  defineEndpoint({ method: 'DELETE', path, status: 204, response: z.void() })
const putBytes = (path: string) =>
  defineEndpoint({
    method: 'PUT',
    path,
    input: { body: z.file() },
    status: 204,
    response: z.void(),
  })

export const gallery = {
  listUsers: get('/users', z.array(User)),
  getUser: get('/users/:id', User),
  getAvatar: get('/users/:userId/avatar', z.file(), 'image/png'),
  setAvatar: putBytes('/users/:userId/avatar'),
  dropAvatar: remove('/users/:userId/avatar'),
  listScans: get('/scans', z.array(Scan)),
  getScan: get('/scans/:id', Scan),
  addScan: post('/scans', { file: z.file() }, Scan),
  addScans: post('/scans/add', { files: z.array(z.file()) }, z.array(Scan)),
  downloadScan: get('/scans/:id/download', z.file()),
  deleteScan: remove('/scans/:id'),
  getProduct: get('/products/:id', Product),
  getCover: get('/products/:id/cover', z.file(), 'image/jpeg'),
  addProduct: post('/products', { name: z.string(), size: z.string(), image: z.file() }, Product),
  addPhotos: post('/products/:id/photos', { files: z.array(z.file()), name: z.string() }, Product),
  upload: post('/upload', { file: z.file() }, Receipt),
  getUpload: get('/blobs/:id', z.file()),
  putObject: putBytes('/objects/:key'),
  getObject: get('/objects/:key', z.file()),
}

export const BYTES = Uint8Array.from({ length: 256 }, (_, byte) => byte)

export function formOf(fields: Record<string, string | File | File[]>): RequestInit {
  const body = new FormData()
  for (const [key, value] of Object.entries(fields)) {
    for (const item of [value].flat()) body.append(key, item)
  }
  return { method: 'POST', body }
}

export const fileOf = (name: string, type: string, content: BlobPart = BYTES) =>
  new File([content], name, { type })

export const bytesAt = async (url: string) => new Uint8Array(await (await fetch(url)).arrayBuffer())
