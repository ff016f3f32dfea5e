import { install, turbo } from './workspace.mjs'

install()
turbo('build', '--filter=@rql/demo...')
// In this very process, so that a signal sent to npm reaches the demo.
await import('../apps/demo/dist/main.js')
