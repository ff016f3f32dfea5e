import { install, pnpm, turbo } from './workspace.mjs'

install()
turbo('build')
pnpm('exec', 'vitest', 'run', ...process.argv.slice(2))
