// The windows that the suite opens. Each has a module of its name, and gets fresh files that its tests may change.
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

export const WINDOWS = [
  {
    name: 'multi-root',
    create(folder) {
      const skipped = /[\\/](bin|obj)$/;
      cpSync(join(ROOT, 'examples/shop-api'), join(folder, 'shop-api'), {
        recursive: true,
        filter: (path) => !skipped.test(path),
      });
      write(join(folder, 'nest #1 [100%]'), NEST);
      write(folder, { 'both.code-workspace': '{ "folders": [{ "path": "shop-api" }, { "path": "nest #1 [100%]" }] }' });
      return join(folder, 'both.code-workspace');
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

function write(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}
