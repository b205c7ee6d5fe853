/** A file that is skipped is a gap of the applications that it can touch, and of no other. */
import { expect, test } from 'vitest';
import { diskHost } from '../../server/src/cli/disk';
import { LIMITS } from '../../server/src/text/limits';
import { controller, onDisk, PROJECT, under } from './on-disk';

const huge = (text: string) => text.padStart(LIMITS.fileSize + 100);

async function opened(files: Record<string, string>, host = diskHost()) {
  const disk = onDisk({ ...under('One', PROJECT), ...under('Two', PROJECT), ...files }, { host });
  await disk.routes();
  const gaps = () =>
    disk.service.applications().map((each) => each.gaps().map(({ subject, reach }) => [subject, reach.paths]));
  return { ...disk, gaps };
}

test('a controller that is too large may serve any path, until it is small again', async () => {
  const { gaps, write, routes } = await opened({ 'One/Big.cs': huge(controller('Big')) });
  expect(gaps()).toEqual([[['Big.cs', ['/{**path}']]], []]);
  write('One/Big.cs', controller('Big'));
  expect(await routes('One/Big.cs')).toEqual(['/big']);
  expect(gaps()).toEqual([[], []]);
});

test('a large table serves no path, until a controller is added to it', async () => {
  const { gaps, write, routes } = await opened({ 'Two/Data.cs': huge('class Data { int[] Rows = [1, 2]; }') });
  expect(gaps()).toEqual([[], [['Data.cs', undefined]]]);
  write('Two/Data.cs', huge(controller('Big')));
  await routes('Two/Data.cs');
  expect(gaps()).toEqual([[], [['Data.cs', ['/{**path}']]]]);
});

test('a closed folder may serve any path, until it opens', async () => {
  const disk = diskHost();
  let isClosed = true;
  const list = (folder: string) => {
    if (isClosed && folder.endsWith('Api')) throw new Error('permission denied');
    return disk.list(folder);
  };
  const { gaps, routes } = await opened({ 'One/Api/A.cs': controller('A') }, { ...disk, list });
  expect(gaps()).toEqual([[['Api', ['/{**path}']]], []]);
  isClosed = false;
  expect(await routes('One/Api')).toEqual(['/a']);
  expect(gaps()).toEqual([[], []]);
});
