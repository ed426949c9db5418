/** What an assistant might say to any question. */
export const REPLIES: readonly string[] = [
  'Good question. The short answer is to start small, check the result, and build on what works.',
  'Here is one way to look at it. First decide what matters most, then take the simplest step towards it.',
  'Happy to help. There are a few good options, and the best one depends on how much time you have.',
  'Of course. I would begin with the basics, and add the details once the outline is clear.',
  'That is worth a closer look. Tell me a little more, and I can give you a worked example.',
  'In short, yes. It takes some preparation, but each of the steps is easy to follow.',
]
