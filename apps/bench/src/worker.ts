// The process of one contender.
import './probe.js'
import { PROGRAMS } from './contenders/programs.js'
import { drive, type Task } from './load/drive.js'
import { answerCommands } from './measure/protocol.js'

let task: Task

answerCommands({
  async start(program, options) {
    const { start } = await PROGRAMS[program as keyof typeof PROGRAMS]()
    const started = await start(options as never)
    if (typeof started === 'number') return started
    task = started
    return undefined
  },
  answer: () => task.answer(),
  drive: seconds => drive(task, seconds),
})
