import { render } from 'preact'
import { App } from './shell/app.js'
import { watchJournal } from './state/journal.js'
import { watchServer } from './state/server.js'

watchServer()
watchJournal()
render(<App />, document.body)
