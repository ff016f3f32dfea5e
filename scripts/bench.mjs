import { install, turbo } from './workspace.mjs'

install()
turbo('build', '--filter=@rql/bench...')
await import('../apps/bench/dist/main.js')
