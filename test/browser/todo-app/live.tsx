import { useState } from 'react'
import { api } from './api.js'

export function Live() {
  const [room, setRoom] = useState('general')
  const activity = api.activity.useSubscription(undefined, { keep: 3 })
  const chat = api.chat.useSubscription({ param: { room } })
  const online = api.stats.online.useSubscription()
  return (
    <section>
      <p>Visitors: {activity.messages.map(({ data }) => data.firstName).join(', ')}</p>
      <p>Online: {online.data}</p>
      <p>
        Chat in {room}: {chat.status}
      </p>
      <button type="button" onClick={() => chat.send('say', { text: 'Hello' })}>
        Greet
      </button>
      <button type="button" onClick={() => setRoom('random')}>
        Next room
      </button>
    </section>
  )
}
