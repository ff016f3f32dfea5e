#!/usr/bin/env node
import { nautilusCommand } from '@rql/nautilus/command'

void nautilusCommand().parseAsync()
