// Every entry only re-exports, so its source is its declaration file. Bundling them would put an import of every
// package, Drizzle's types included, into the first one.
import { copyFileSync, readFileSync } from 'node:fs'

for (const target of Object.values(JSON.parse(readFileSync('package.json', 'utf8')).exports)) {
  if (typeof target === 'string') continue
  for (const { types } of [target.import, target.require]) copyFileSync(target['@rql/source'], types)
}
