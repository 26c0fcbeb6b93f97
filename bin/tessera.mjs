#!/usr/bin/env node
import { checkNodeVersion } from './setup/node-version.mjs'

checkNodeVersion()
// Loaded late, so that an old Node reports its version instead of a syntax error.
import('./launch.mjs').then(({ launch }) => launch(process.argv.slice(2)))
