import { expect, test } from 'vitest'
import {
  camelCase,
  flatCamelCase,
  flatCase,
  hyphensToCamelCase,
  kebabCase,
  pascalCase,
  snakeCase,
} from '../../src/names/index.js'

test.each([
  ['pet_owner', 'PetOwner', pascalCase],
  ['PET_OWNER', 'PetOwner', pascalCase],
  ['größe der datei', 'GrößeDerDatei', pascalCase],
  ['repos/list-for-org', 'reposListForOrg', camelCase],
  ['HTTPError', 'httpError', camelCase],
  ['Pet owners v2Beta', 'pet-owners-v2-beta', kebabCase],
  ['allow-refs_v1.2', 'allowRefs_v1.2', hyphensToCamelCase],
  ['GET /pets/{petId}', 'getPetsPetid', flatCamelCase],
  ['avatarURL', 'avatar_url', snakeCase],
  ['Pet_ID', 'petid', flatCase],
  ['取得-１', '取得１', flatCase],
])('%s is respelled as %s', (given, expected, respell) => {
  expect(respell(given)).toBe(expected)
})
