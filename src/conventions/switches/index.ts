export {
  asksForPosition,
  isBareVerb,
  namesFeed,
  readSwitchPhrase,
  type SwitchPhrase,
  saysToggle,
  type Turn,
} from './names.js'
export {
  findCountOfUser,
  findListOfUser,
  findSwitchCount,
  findSwitchFlag,
  findUserList,
  saysNumber,
  saysPosition,
} from './properties.js'
export { habitsOfSwitch } from './vocabulary.js'
