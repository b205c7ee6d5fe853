// Fails if the lock file says where a package came from, since others would then be sent to that registry too.
import { readFileSync } from 'node:fs';

const { packages } = JSON.parse(readFileSync('package-lock.json', 'utf8'));
const tied = Object.keys(packages).filter((path) => packages[path].resolved?.includes('://'));
if (tied.length > 0) {
  console.error(`package-lock.json names a host for ${tied.length} of its packages, such as ${tied[0]}.`);
  console.error('Run: npm install --package-lock-only --omit-lockfile-registry-resolved');
  process.exitCode = 1;
}
