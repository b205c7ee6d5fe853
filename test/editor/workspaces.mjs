// The windows that the suite opens. Each has a module of its name, and gets fresh files that its tests may change.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT } from '../../scripts/editor/drive.mjs';

const NEST = {
  'package.json': '{ "name": "users-api", "dependencies": { "@nestjs/common": "^11.0.0", "@nestjs/core": "^11.0.0" } }',
  'src/main.ts': `import { NestFactory } from '@nestjs/core';
import { AppModule } from './app.module';

async function bootstrap() {
  const app = await NestFactory.create(AppModule);
  app.setGlobalPrefix('v1');
  await app.listen(3000);
}
bootstrap();
`,
  'src/app.module.ts': `import { Module } from '@nestjs/common';
import { UsersController } from './users.controller';

@Module({ controllers: [UsersController] })
export class AppModule {}
`,
  'src/users.controller.ts': `import { Controller, Get, Param, Post } from '@nestjs/common';

@Controller('users')
export class UsersController {
  @Get(':id')
  findOne(@Param('id') id: string) {
    return { id };
  }

  @Post(':id/roles/:role')
  grant(@Param('id') user: string, @Param('role') role: string) {
    const granted = { user, role };
    return granted;
  }
}
`,
  'web/client.ts': `export const linesOf = (id: number) => fetch(\`/api/orders/\${id}/lines\`);
`,
};

const [SOURCES, { 'package.json': manifest }] = [Object.keys(NEST).filter((name) => name.startsWith('src/')), NEST];

/** As Nx lays it out: one package.json, no nest-cli.json, and two applications. */
const MONOREPO = {
  'package.json': manifest,
  'nx.json': '{}',
  'web/users.ts': 'export const user = (id: string) => fetch(`http://localhost:3000/v1/users/${id}`);\n',
  'apps/users/project.json': '{ "name": "users" }',
  ...Object.fromEntries(SOURCES.map((name) => [`apps/users/${name}`, NEST[name]])),
  'apps/admin/project.json': '{ "name": "admin" }',
  ...Object.fromEntries(
    SOURCES.map((name) => [
      `apps/admin/${name}`,
      NEST[name].replace("'v1'", 'process.env.ADMIN_PREFIX').replace("'users'", "'staff'").replace('3000', '3001'),
    ]),
  ),
};

export const WINDOWS = [
  {
    name: 'multi-root',
    create(folder) {
      copyExample('shop-api', folder);
      write(join(folder, 'nest #1 [100%]'), NEST);
      write(folder, { 'both.code-workspace': '{ "folders": [{ "path": "shop-api" }, { "path": "nest #1 [100%]" }] }' });
      return join(folder, 'both.code-workspace');
    },
  },
  {
    name: 'beside-csharp',
    beside: [join(ROOT, 'test/editor/stand-in')],
    create: (folder) => copyExample('shop-api', folder),
  },
  { name: 'front-end', create: shopWorkspace },
  {
    name: 'monorepo',
    create(folder) {
      const root = join(folder, 'repo');
      write(root, MONOREPO);
      const git = (...args) =>
        execFileSync('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.test', ...args], { cwd: root });
      git('init', '--quiet', '--initial-branch=main');
      git('add', '.');
      git('commit', '--quiet', '--no-gpg-sign', '--message=Start');
      git('checkout', '--quiet', '-b', 'work');
      return root;
    },
  },
  {
    name: 'untrusted',
    isTrusted: false,
    create(folder) {
      write(join(folder, 'tool'), {
        'Tool.csproj': '<Project Sdk="Microsoft.NET.Sdk"></Project>',
        'Program.cs': 'Console.WriteLine("Hello");\n',
      });
      return join(folder, 'tool');
    },
  },
];

/** The example API and its front end, as two folders. */
export function shopWorkspace(folder) {
  const names = ['shop-api', 'shop-web'];
  for (const name of names) copyExample(name, folder);
  write(folder, { 'shop.code-workspace': JSON.stringify({ folders: names.map((path) => ({ path })) }) });
  return join(folder, 'shop.code-workspace');
}

function copyExample(name, folder) {
  const filter = (path) => !/[\\/](bin|obj|node_modules)$/.test(path);
  cpSync(join(ROOT, 'examples', name), join(folder, name), { recursive: true, filter });
  return join(folder, name);
}

function write(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}
