// Loaded into the server's process, to say what it has used.
const MEASURES = {
  cpu() {
    const { user, system } = process.cpuUsage()
    return (user + system) / 1000
  },
  memory() {
    // The second collection frees the buffers that the first found dead.
    globalThis.gc()
    globalThis.gc()
    const { heapUsed, external } = process.memoryUsage()
    return heapUsed + external
  },
}

process.on('message', (what) => process.send(MEASURES[what]()))
process.on('disconnect', () => process.exit())
