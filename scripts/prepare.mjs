// npm runs this when the repository is installed from a git URL. It builds bundle/, the root package's content.
import { realpathSync } from 'node:fs'
import { install, pnpm, root } from './workspace.mjs'

// It also runs after an install inside the checkout, where nobody needs the bundle.
const { INIT_CWD: startedIn = '.', npm_command: command } = process.env
if (realpathSync(startedIn) !== realpathSync(root) || command === 'pack') {
  install('--filter=!@rql/pg-embedded')
  // Its build generates a source file, the explorer page's assets.
  pnpm('--filter=@rql/http', 'run', 'build')
  pnpm('exec', 'tsup', '--config=tsup.bundle.ts')
}
