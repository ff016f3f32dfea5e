import { install, turbo } from './workspace.mjs'

// The benchmarks' peers would only slow a first start.
install('--filter=!@rql/bench')
turbo('build', '--filter=@rql/demo...')
// In this very process, so that a signal sent to npm reaches the demo.
await import('../apps/demo/dist/main.js')
