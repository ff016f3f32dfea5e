import { install, turbo } from './workspace.mjs'

install()
turbo('build', 'build:types')
