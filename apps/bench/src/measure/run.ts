import { join } from 'node:path'
import { checkAnswer } from './answers.js'
import { judge, type Verdict } from './marks.js'
import { type Round, type Summary, summarize } from './summary.js'
import { type Contender, type Environment, isOurs, type Running, type Workload } from './workload.js'

export interface Settings {
  readonly rounds: number
  /** The length of a round, in seconds like the next two. */
  readonly duration: number
  readonly warmup: number
  readonly soak: number
}

export interface RunOptions {
  readonly environment: Environment
  readonly settings: Settings
  /** Where to save CPU profiles of our contenders. Without it, none are taken. */
  readonly profileDirectory?: string | undefined
  countDatabaseCpu(): Promise<() => Promise<number>>
  onProgress(step: string): void
}

export interface WorkloadResult {
  readonly name: string
  readonly description: string
  readonly contenders: readonly Summary[]
  readonly verdicts: readonly Verdict[]
}

interface Entrant {
  readonly contender: Contender
  readonly running: Running
  readonly rounds: Round[]
}

const SOAK_ROUNDS = 12

/** Starts every contender, checks the answers, then measures in interleaved rounds. */
export async function runWorkload(workload: Workload, options: RunOptions): Promise<WorkloadResult> {
  const entrants: Entrant[] = []
  try {
    for (const contender of workload.contenders) {
      options.onProgress(`starting ${contender.name}`)
      const running = await blame(contender, () => contender.start(options.environment))
      entrants.push({ contender, running, rounds: [] })
    }
    options.onProgress('checking answers')
    await checkAnswers(entrants)
    await measure(entrants, workload, options)
  } finally {
    await Promise.all(entrants.map(({ running }) => running.stop()))
  }
  const contenders = entrants.map(({ contender, rounds }) => summarize(contender.name, rounds))
  const verdicts = workload.marks.flatMap(mark => judge(mark, contenders) ?? [])
  return { name: workload.name, description: workload.description, contenders, verdicts }
}

async function checkAnswers(entrants: readonly Entrant[]): Promise<void> {
  let first: { name: string; answer: unknown } | undefined
  for (const { contender, running } of entrants) {
    await blame(contender, async () => {
      const answer = await running.answer()
      if (contender.expected) checkAnswer(answer, contender.expected(), 'the data')
      else if (first) checkAnswer(answer, first.answer, first.name)
      first ??= { name: contender.name, answer }
    })
  }
}

async function measure(
  entrants: readonly Entrant[],
  { name, isSoak = false, warmupFactor = 1 }: Workload,
  options: RunOptions,
): Promise<void> {
  const { settings, profileDirectory, onProgress } = options
  const count = isSoak ? SOAK_ROUNDS : settings.rounds
  const seconds = isSoak ? settings.soak / SOAK_ROUNDS : settings.duration
  const profiled = entrants.filter(({ contender }) => profileDirectory && isOurs(contender.name))

  for (const { contender, running } of entrants) {
    onProgress(`warming ${contender.name}`)
    await blame(contender, () => running.drive(settings.warmup * warmupFactor))
  }
  for (const { running } of profiled) await running.child?.call('startProfile')
  for (let round = 0; round < count; round++) {
    // A different contender goes first in each round.
    const turn = round % entrants.length
    for (const { contender, running, rounds } of [...entrants.slice(turn), ...entrants.slice(0, turn)]) {
      onProgress(`round ${round + 1} of ${count}, ${contender.name}`)
      rounds.push(await blame(contender, () => measureRound(running, seconds, isSoak, options)))
    }
  }
  for (const { contender, running } of profiled) {
    const file = `${name.replace('/', '-')}.${contender.name}.cpuprofile`
    await running.child?.call('saveProfile', join(profileDirectory ?? '', file))
  }
}

async function measureRound(
  running: Running,
  seconds: number,
  isSoak: boolean,
  options: RunOptions,
): Promise<Round> {
  const databaseCpu = await options.countDatabaseCpu()
  await running.child?.call('beginRound')
  const before = process.cpuUsage()
  const timing = await running.drive(seconds)
  const { user, system } = process.cpuUsage(before)
  const usage = await running.child?.call('endRound')
  const databaseCpuUs = await databaseCpu()
  return {
    ...timing,
    ...(usage ?? { cpuUs: databaseCpuUs, allocatedBytes: Number.NaN, peakBytes: Number.NaN }),
    databaseCpuUs,
    generatorCpuUs: user + system,
    heapBytes: isSoak ? await running.child?.call('weighHeap') : undefined,
  }
}

async function blame<T>({ name }: Contender, work: () => Promise<T>): Promise<T> {
  try {
    return await work()
  } catch (cause) {
    throw new Error(`${name}: ${(cause as Error).message}`, { cause })
  }
}
