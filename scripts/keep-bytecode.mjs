// Runs the built command with these arguments, and keeps the bytecode for the launcher.
import { writeFileSync } from 'node:fs';
import { bytecode, script } from '../dist/routesense.mjs';

process.on('exit', () => writeFileSync(bytecode, script.createCachedData()));
