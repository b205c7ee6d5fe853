/** Small NestJS sources for tests. */

export const packageOf = (major: number | string, platform = 'express') =>
  JSON.stringify({ dependencies: { '@nestjs/core': `${major}`, [`@nestjs/platform-${platform}`]: `${major}` } });

export const controller = (members: string, options = `'users'`) =>
  `import { Controller, Get, HostParam, Param, UseGuards } from '@nestjs/common';\n\n@Controller(${options})\nexport class UsersController {\n  ${members}\n}\n`;

/** Adds a `main.ts` that starts the `AppModule` of `app.ts`, which by default lists the controller of `users.ts`. */
export const nestApp = (files: Record<string, string>, setup = '') => ({
  'main.ts': `import { NestFactory } from '@nestjs/core';\nimport { AppModule } from './app';\nconst app = await NestFactory.create(AppModule);\n${setup}\nawait app.listen(3000);`,
  'app.ts': `import { Module } from '@nestjs/common';\nimport { UsersController } from './users';\n@Module({ controllers: [UsersController] })\nexport class AppModule {}`,
  ...files,
});
