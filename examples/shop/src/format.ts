const dollars = new Intl.NumberFormat('en-US', { style: 'currency', currency: 'USD' })
const days = new Intl.DateTimeFormat('en-US', { month: 'short', day: 'numeric', timeZone: 'UTC' })

export const formatMoney = (amount: number) => dollars.format(amount)
export const formatDay = (date: string) => days.format(new Date(date))
