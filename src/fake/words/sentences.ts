import type { WordLists } from './field.js'

/** Descriptions by a record's noun, where those of its kind or field of work would not suit it. */
export const DESCRIPTIONS: WordLists = {
  'photo photo_album exif gallery': `
    Taken on the last evening. | The light was perfect that day. | To share with the family.
    A few favorites, before sorting. | Shot on the old camera. | For printing later.
    We should go back some day.`,
  '=album song track playlist': `
    Recorded live over two summer evenings. | Warm guitars and late-night vocals.
    Remastered from the original tapes. | Easy listening for a slow morning.
    A return to the sound of the early years. | Made for long drives.`,
  '=tag =label': `
    For anything that needs attention this week. | Helps to find related items later.
    Set by the team during review. | Shown as a filter on the overview. | Use it sparingly.
    Added automatically on import. | Groups similar items together.`,
  belonging: `
    In good condition, with its box. | Bought last spring. | On the top shelf in the storeroom.
    One of a set of four. | Needs a small repair. | Still under warranty.`,
}

/** Descriptions of a record of which nothing is known. */
export const NEUTRAL_SENTENCES = `
  Used for day-to-day work | For the European region | Shared with the support team
  Recommended for new customers | Added for the spring campaign | Reviewed every quarter
  Replaces the earlier version | Requested by the finance team | Kept for reference`

/** Second sentences that can follow any first one. */
export const FOLLOW_UPS = `
  More details will follow. | Updated last week. | Ask us if anything is unclear.
  See the notes for more. | Recently added. | Often asked about. | New this season.
  More on this soon. | Checked again this month. | Get in touch to learn more.
  Worth a closer look.`

export const MORE_REMARKS = `
  That works for me. | I will take a look this afternoon. | Can we move this to next week?
  All sorted now, thank you. | I left a few suggestions. | Good catch, I had missed that.
  Sent the details by email. | Still waiting to hear back. | This is much clearer than before.
  Let me check with the team first. | Approved, with one small change.
  Is there anything else you need from me? | Better than I expected.
  Adding this to the agenda for Monday. | Sorry for the slow reply.
  I agree with the second option. | We tried it and had no problems. | Could you share an example?
  Done. Please have another look. | No rush on this one. | Thanks for the quick turnaround.
  I have a few questions about the timing. | Noted for next time.
  Happy to help if you get stuck. | Let us keep it as it is for now.
  Everything arrived in good order.`

/** What people jot down about a record, for themselves. */
export const NOTES = `
  Check again at the end of the month. | Details confirmed by phone. | Ask about this on Monday.
  The paperwork is in the shared folder. | Set up during the spring review. | Nothing to do for now.
  Keep an eye on this one. | Agreed at the last meeting. | Waiting for one more signature.
  Moved over from the old system. | Remember to send a summary. | Double-check the dates.
  Follow up in two weeks. | Updated after the audit. | Needs a second look before Friday.
  Copy sent to the office. | Low priority until the autumn. | All figures checked.
  Mention this at the next review. | Renew before the end of the year. | See last week's email.
  Handled as an exception. | No changes since January. | Bring this up with the team.
  Keep for the records. | Reminder set for next quarter.`

/** Short messages that a product shows or sends. */
export const NOTICES = `
  Thanks for your order | Your changes were saved | Welcome to the team | Your report is ready
  We will be in touch | See you soon | Please review the details`

export const ERROR_MESSAGES = `
  Connection timed out | Service did not respond | Required value is missing
  File could not be read | Access denied`

export const ERROR_DETAILS = `
  The request is missing a required value. | The requested resource was not found.
  One or more fields are not valid. | The service did not answer in time.`

/** The paragraphs of an article after its first. Each is one line. */
export const PARAGRAPHS = [
  'Before changing anything, we wrote down how the work was really done. ' +
    'The list was longer than anyone had guessed, and half of it was waiting.',
  'The first version took a week and was not pretty. ' +
    'It was good enough to show to people, and their questions set the plan for the next month.',
  'We kept one measure on the wall and ignored the rest. ' +
    'When it moved we asked why, and when it did not we tried something else.',
  'Some of the old habits were there for good reasons. ' +
    'We brought two of them back, and wrote down why so that nobody drops them again.',
  'The hardest part was agreeing on what to leave out. ' +
    'Once that was settled, the remaining decisions took an afternoon.',
  'None of this needs a large team or a new tool. ' +
    'Pick one small thing, try it for two weeks, and keep it only if it helps.',
  'There is more to do, and we expect to be wrong about some of it. ' +
    'We will share what we learn as we go.',
].join('\n')
