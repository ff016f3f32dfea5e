#!/usr/bin/env node
import { nautilusCommand } from './command.js'

void nautilusCommand().parseAsync()
