/** The forms in which a switch is named, shown for `follow`. */
export type WordForm =
  /** `follow` */
  | 'verb'
  /** `following`, `followed` */
  | 'state'
  /** `follows` */
  | 'plural'
  /** `followers` */
  | 'users'

/** Each form lists its words, with spaces between them. */
type Words = Partial<Record<WordForm, string>> & {
  /** The verb has other meanings too, so it is a switch only where it can be taken back. */
  isAmbiguous?: boolean
  /** Few users switch it on, so no generated user has. */
  isRare?: boolean
  /** What is done by those whom a user has chosen makes up that user's feed. */
  makesFeed?: boolean
  /** Where a call names no records, they are the users. */
  isAboutPeople?: boolean
}

/** What each user can switch on and off for a record. A new switch needs only a line here. */
const SWITCHES: Readonly<Record<string, Words>> = {
  like: { state: 'liked', plural: 'likes', users: 'likers' },
  dislike: { state: 'disliked', plural: 'dislikes', isRare: true },
  favorite: {
    verb: 'favourite fav fave',
    state: 'favorited favourited faved',
    plural: 'favorites favourites favs faves',
  },
  star: { state: 'starred', plural: 'stars', users: 'stargazers starrers' },
  heart: { state: 'hearted', plural: 'hearts' },
  bookmark: { state: 'bookmarked', plural: 'bookmarks' },
  wishlist: { state: 'wishlisted', isAmbiguous: true },
  save: { state: 'saved', plural: 'saves', isAmbiguous: true },
  follow: {
    state: 'following followed followings followees',
    plural: 'follows',
    users: 'followers follower',
    isAboutPeople: true,
    makesFeed: true,
  },
  subscribe: {
    verb: 'subscription',
    state: 'subscribed',
    plural: 'subscriptions',
    users: 'subscribers subscriber',
    isAmbiguous: true,
    makesFeed: true,
  },
  watch: {
    verb: 'watchlist',
    state: 'watching watched',
    plural: 'watches',
    users: 'watchers watcher',
    isAmbiguous: true,
  },
  attend: { verb: 'rsvp', state: 'attending', users: 'attendees attendee', isAmbiguous: true },
  vote: { state: 'voted', plural: 'votes', users: 'voters', isAmbiguous: true },
  upvote: { state: 'upvoted', plural: 'upvotes', users: 'upvoters' },
  downvote: { state: 'downvoted', plural: 'downvotes', isRare: true },
  repost: {
    verb: 'retweet reblog',
    state: 'reposted retweeted reblogged',
    plural: 'reposts retweets reblogs',
    isAmbiguous: true,
  },
  mute: {
    state: 'muted muting',
    plural: 'mutes',
    isAmbiguous: true,
    isRare: true,
    isAboutPeople: true,
  },
  block: {
    state: 'blocked blocking',
    plural: 'blocks',
    isAmbiguous: true,
    isRare: true,
    isAboutPeople: true,
  },
}

export interface SwitchWord {
  /** The name of the switch. */
  name: string
  form: WordForm
}

const FORMS: readonly WordForm[] = ['verb', 'state', 'plural', 'users']

const WORDS = new Map<string, SwitchWord>()
for (const [name, words] of Object.entries(SWITCHES)) {
  WORDS.set(name, { name, form: 'verb' })
  for (const form of FORMS) {
    for (const word of words[form]?.split(' ') ?? []) WORDS.set(word, { name, form })
  }
}

/** The switch that a word in lower case names. */
export function switchWord(word: string): SwitchWord | undefined {
  return WORDS.get(word)
}

export function habitsOfSwitch(name: string): Omit<Words, WordForm> {
  return Object.hasOwn(SWITCHES, name) ? (SWITCHES[name] as Words) : {}
}
