import type { Project, RunningMockServer, Setup } from '../../src/node/index.js'
import { openProject, startProject } from '../../src/node/index.js'
import { printFailure } from '../io/failure.js'

export interface Running {
  project: Project
  server: RunningMockServer
}

/** A server that starts anew, with its writes, when the config changes what a reload cannot. */
export class RestartingServer {
  private running: Running | undefined
  private restarting = Promise.resolve()

  constructor(private readonly onStart: (running: Running) => Promise<void>) {}

  async start(setup: Setup, earlier?: Running): Promise<void> {
    const project = await openProject(setup, (next) => this.queueRestart(next))
    if (earlier && !setup.options.state) {
      const { core } = project
      core.sharedWrites.takeOver(earlier.project.core.sharedWrites)
      for (const note of core.fitSharedWrites()) core.warn(note)
    }
    this.running = { project, server: await startProject(project, true) }
    await this.onStart(this.running)
  }

  async close(): Promise<void> {
    await this.restarting
    await this.running?.server.close()
  }

  private queueRestart(next: Setup): void {
    this.restarting = this.restarting
      .then(() => this.restart(next))
      .catch((error) => {
        printFailure(error)
        process.exit(1)
      })
  }

  private async restart(next: Setup): Promise<void> {
    const earlier = this.running
    if (!earlier) return
    // Clients know the port that was taken for `0`, and the browser is open already.
    const inPlace = (setup: Setup): Setup => {
      const port = setup.options.port || earlier.server.port
      return { ...setup, options: { ...setup.options, port, open: false } }
    }
    await earlier.server.close()
    try {
      await this.start(inPlace(next), earlier)
    } catch (error) {
      printFailure(error, '\nStill serving the last good version.')
      await this.start(inPlace(earlier.project.setup), earlier)
    }
  }
}
