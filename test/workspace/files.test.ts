/** Which files are read, on the real disk. */
import { renameSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { diskHost } from '../../server/src/cli/disk';
import { LIMITS } from '../../server/src/text/limits';
import { controller, onDisk, PROJECT, under } from './on-disk';

test('skips build output, dependencies and hidden folders', async () => {
  const { routes } = onDisk({
    ...PROJECT,
    'A.cs': controller('A'),
    'bin/Debug/B.cs': controller('B'),
    'obj/C.cs': controller('C'),
    'node_modules/x/D.cs': controller('D'),
    '.history/E.cs': controller('E'),
    'Recycle/Bin/F.cs': controller('F'),
  });
  expect(await routes()).toEqual(['/a', '/f']);
});

test('skips what git or routesense.json ignores, each relative to its own folder', async () => {
  const { routes } = onDisk({
    ...PROJECT,
    '.gitignore': '# old code\r\n[Oo]ld/\r\n*.g.cs\r\n!Kept.g.cs\r\n*.pdb\r\n',
    'Old/A.cs': controller('A'),
    'B.g.cs': controller('B'),
    'Kept.g.cs': controller('Kept'),
    'Api/.gitignore': '/C.cs',
    'Api/C.cs': controller('C'),
    'Api/More/C.cs': controller('Deep'),
    'routesense.json': '{ "exclude": ["Samples/**"] }',
    'Samples/D.cs': controller('D'),
  });
  expect(await routes()).toEqual(['/deep', '/kept']);
});

test('reads settings that are kept out of git', async () => {
  const { routes, service } = onDisk({
    ...PROJECT,
    '.gitignore': '*.json',
    'A.cs': controller('A', '[tenant]'),
    'routesense.json': '{ "tokens": { "tenant": "acme" } }',
    'Properties/launchSettings.json':
      '{ "profiles": { "a": { "commandName": "Project", "applicationUrl": "http://localhost:5" } } }',
  });
  expect(await routes()).toEqual(['/acme']);
  expect(service.applications()[0]!.baseUrl).toBe('http://localhost:5');
});

test('follows a change of what is ignored', async () => {
  const { routes, write } = onDisk({ ...PROJECT, 'Old/A.cs': controller('A'), '.gitignore': 'Old' });
  expect(await routes()).toEqual([]);
  write('.gitignore', '');
  expect(await routes('.gitignore')).toEqual(['/a']);
  write('routesense.json', '{ "exclude": ["A.cs"] }');
  expect(await routes('routesense.json')).toEqual([]);
});

test('ends in a loop of links, and reads a linked folder once', async () => {
  const files = { ...under('app', { ...PROJECT, 'Api/A.cs': controller('A') }), 'outside/B.cs': controller('B') };
  const { routes, link, findings } = onDisk(files, { root: 'app' });
  link('app/Api/up', 'app');
  link('app/again', 'app/Api');
  link('app/first', 'outside');
  link('app/second', 'outside');
  link('outside/back', 'outside');
  link('app/nowhere', 'missing');
  expect(await routes()).toEqual(['/a', '/b']);
  expect(findings()).toEqual([]);
});

test('follows references with backslashes, odd characters and the wrong case', async () => {
  const { routes, service } = onDisk({
    ...under('web #2', PROJECT),
    'web #2/App.csproj': `<Project Sdk="Microsoft.NET.Sdk.Web"><ItemGroup>
      <ProjectReference Include="..\\LIB [100%]\\Lib.csproj" /><Compile Include="..\\shared (c)\\**\\*.cs" />
    </ItemGroup></Project>`,
    'lib [100%]/Lib.csproj': '<Project Sdk="Microsoft.NET.Sdk" />',
    'lib [100%]/A.cs': controller('A'),
    'shared (c)/x/B.cs': controller('B'),
  });
  expect(await routes()).toEqual(['/a', '/b']);
  expect(service.applications().map(({ name }) => name)).toEqual(['App']);
});

test('leaves no stale route when files and folders come, move and go', async () => {
  const { routes, write, path, findings } = onDisk({ ...PROJECT, 'Api/A.cs': controller('A') });
  expect(await routes()).toEqual(['/a']);
  write('New/Deep/B.cs', controller('B', 'a'));
  expect(await routes('New')).toEqual(['/a', '/a']);
  renameSync(path('New'), path('Moved'));
  await routes('New', 'Moved');
  expect(findings()).toEqual(['ambiguous-route Api/A.cs', 'ambiguous-route Moved/Deep/B.cs']);
  rmSync(path('Api'), { recursive: true });
  expect(await routes('Api')).toEqual(['/a']);
  expect(findings()).toEqual([]);
});

test('sees a class that was added between the first read of its file and the parse', async () => {
  const { service, routes, write } = onDisk({ ...PROJECT, 'A.cs': controller('A') });
  await service.load();
  write('A.cs', `${controller('A')}\n${controller('B')}`);
  service.applications();
  expect(await routes('A.cs')).toEqual(['/a', '/b']);
});

test('an unreadable file or folder spoils only itself', async () => {
  const disk = diskHost();
  const refusing = (step) => (path: string) => {
    if (path.includes('Locked')) throw new Error('permission denied');
    return step(path);
  };
  const files = { ...PROJECT, 'A.cs': controller('A'), 'Locked.cs': controller('B'), 'Locked/C.cs': controller('C') };
  const host = { ...disk, read: refusing(disk.read), list: refusing(disk.list) };
  const { routes, findings, service, path } = onDisk(files, { host });
  expect(await routes()).toEqual(['/a']);
  expect(findings()).toEqual(['unreadable-file Locked', 'unreadable-file Locked.cs']);
  expect(service.diagnostics()[0]!.message).toContain('permission denied');
  rmSync(path('Locked'), { recursive: true });
  rmSync(path('Locked.cs'));
  await routes('Locked', 'Locked.cs');
  expect(findings()).toEqual([]);
});

test('reads a file up to the size limit, and gives a notice past it', async () => {
  const { routes, findings } = onDisk({
    ...PROJECT,
    'A.cs': controller('A').padStart(LIMITS.fileSize),
    'B.cs': controller('B').padStart(LIMITS.fileSize + 1),
  });
  expect(await routes()).toEqual(['/a']);
  expect(findings()).toEqual(['unreadable-file B.cs']);
});

test('applies the routesense.json and build properties above the folder', async () => {
  const { routes, findings } = onDisk(
    {
      'routesense.json': '{ "rules": { "unknown-constraint": "off" }, "exclude": ["src/app/Old"] }',
      'Directory.Build.props':
        '<Project><PropertyGroup><DefineConstants>BETA</DefineConstants></PropertyGroup></Project>',
      ...under('src/app', {
        ...PROJECT,
        'A.cs': `#if BETA\n${controller('A', '{id:slug}')}\n#endif`,
        'Old/B.cs': controller('B'),
      }),
    },
    { root: 'src/app' },
  );
  expect(await routes()).toEqual(['/{id:slug}']);
  expect(findings()).toEqual([]);
});

test('reads an excluded folder that is asked for by name', async () => {
  const files = {
    'routesense.json': '{ "exclude": ["app"] }',
    ...under('app', { ...PROJECT, 'A.cs': controller('A') }),
  };
  expect(await onDisk(files, { root: 'app' }).routes()).toEqual(['/a']);
});

test('looks no higher than the top of the repository', async () => {
  const files = { 'routesense.json': '{ broken', 'repo/.git': '', ...under('repo/app', PROJECT) };
  const { routes, findings } = onDisk(files, { root: 'repo/app' });
  await routes();
  expect(findings()).toEqual([]);
});
