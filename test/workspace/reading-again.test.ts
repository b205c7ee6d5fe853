/** After a change on disk, a live workspace holds what a fresh one would, and redoes no more than it must. */
import { renameSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { controller, onDisk, PROJECT, under } from './on-disk';

test('files that have not changed outdate nothing', async () => {
  const { routes, service } = onDisk({
    ...PROJECT,
    '.gitignore': '',
    'A.cs': controller('A'),
    'Unread.cs': 'class Unread {}',
    'data.json': '{}',
    'site.js': 'go();',
  });
  await routes();
  const before = structuredClone(service.work());
  expect(await routes('.gitignore')).toEqual(['/a']);
  expect(service.work()).toEqual(before);
});

test('a new link to a folder of the workspace adds nothing', async () => {
  const { routes, link, findings } = onDisk({ ...PROJECT, 'Api/A.cs': controller('A') });
  await routes();
  link('again', 'Api');
  expect(await routes('again')).toEqual(['/a']);
  expect(await routes('again/A.cs')).toEqual(['/a']);
  expect(findings()).toEqual([]);
});

test('of two links to one place, the first counts, whenever they were made', async () => {
  const files = { ...under('app', PROJECT), 'outside/B.cs': controller('B') };
  const { routes, link, service, path } = onDisk(files, { root: 'app' });
  const file = () => service.applications()[0]!.routes.map(({ at }) => at.file);
  await routes();
  link('app/second', 'outside');
  expect(await routes('app/second')).toEqual(['/b']);
  link('app/first', 'outside');
  await routes('app/first');
  expect(file()).toEqual([path('app/first/B.cs')]);
  await routes('app/second/B.cs', 'app/first/B.cs');
  expect(file()).toEqual([path('app/first/B.cs')]);
  rmSync(path('app/first'));
  await routes('app/first');
  expect(file()).toEqual([path('app/second/B.cs')]);
});

test('an open file stops counting when it is excluded, and counts with its edits when it no longer is', async () => {
  const { routes, write, service, path } = onDisk({ ...PROJECT, 'A.cs': controller('A') });
  await routes();
  await service.setText(path('A.cs'), controller('A', 'typed'));
  write('routesense.json', '{ "exclude": ["A.cs"] }');
  expect(await routes('routesense.json')).toEqual([]);
  await service.setText(path('A.cs'), controller('A', 'typed-on'));
  expect(await routes('Program.cs')).toEqual([]);
  write('routesense.json', '{}');
  expect(await routes('routesense.json')).toEqual(['/typed-on']);
});

test('a new file counts until it is saved where git ignores it', async () => {
  const { routes, write, service, path } = onDisk({ ...PROJECT, '.gitignore': 'A.cs' });
  await service.setText(path('A.cs'), controller('A'));
  expect(await routes()).toEqual(['/a']);
  write('A.cs', controller('A'));
  expect(await routes('A.cs')).toEqual([]);
});

test.each(['Api', 'api'])('a rename in case that is reported as %s leaves one copy', async (reported) => {
  const { routes, path, findings } = onDisk({ ...PROJECT, 'Api/A.cs': controller('A') });
  await routes();
  renameSync(path('Api'), path('api'));
  expect(await routes(reported)).toEqual(['/a']);
  expect(findings()).toEqual([]);
});

test.skipIf(process.platform !== 'linux')('folders that differ only in case are both kept', async () => {
  const { routes } = onDisk({ ...PROJECT, 'Api/A.cs': controller('A'), 'api/B.cs': controller('B') });
  await routes();
  expect(await routes('Api')).toEqual(['/a', '/b']);
});
