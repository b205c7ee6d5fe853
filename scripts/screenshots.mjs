// npm run screenshots: takes the pictures in media/ from the real editor, on a copy of examples/.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { shopWorkspace } from '../test/editor/workspaces.mjs';
import { drive, ROOT } from './editor/drive.mjs';

execFileSync(process.execPath, ['scripts/build.mjs'], { cwd: ROOT, stdio: 'inherit' });
const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'routesense-')));
try {
  const open = shopWorkspace(join(scratch, 'files'));
  await drive({ module: join(ROOT, 'scripts/editor/scenes.ts'), open, scratch });
  console.log('Wrote the screenshots in media/.');
} finally {
  rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
}
