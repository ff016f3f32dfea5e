// Loaded into every measured process, so that the real `rql` command is measured like any other contender.
import { readFileSync, writeFileSync } from 'node:fs'
import { Session } from 'node:inspector/promises'
import { GCProfiler, getHeapStatistics } from 'node:v8'
import { answerCommands, type Usage } from './measure/protocol.js'

const inspector = new Session()
let endRound: () => Usage

function beginRound(): () => Usage {
  const collections = new GCProfiler()
  collections.start()
  const heapBefore = getHeapStatistics().used_heap_size
  const cpuBefore = process.cpuUsage()
  return () => {
    const { user, system } = process.cpuUsage(cpuBefore)
    let allocatedBytes = getHeapStatistics().used_heap_size - heapBefore
    for (const { beforeGC, afterGC } of collections.stop().statistics) {
      allocatedBytes += beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize
    }
    return { cpuUs: user + system, allocatedBytes, peakBytes: peakKilobytes() * 1024 }
  }
}

function peakKilobytes(): number {
  if (process.platform !== 'linux') return process.resourceUsage().maxRSS
  // Here maxRSS would start from the size of the parent.
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'latin1'))?.[1])
}

answerCommands({
  beginRound() {
    endRound = beginRound()
  },
  endRound: () => endRound(),
  weighHeap() {
    // Buffers are counted as freed only by the collection after the one that finds them dead.
    globalThis.gc?.()
    globalThis.gc?.()
    const { heapUsed, external } = process.memoryUsage()
    return heapUsed + external
  },
  async startProfile() {
    inspector.connect()
    await inspector.post('Profiler.enable')
    await inspector.post('Profiler.start')
  },
  async saveProfile(path) {
    writeFileSync(path, JSON.stringify((await inspector.post('Profiler.stop')).profile))
  },
})

process.on('disconnect', () => process.exit())
