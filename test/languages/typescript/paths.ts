/** Evaluates a TypeScript expression as the path of a Nest controller. */
import { open } from '../../support/fixture';

export const PACKAGE = '{ "dependencies": { "@nestjs/core": "^11.0.0", "@nestjs/common": "^11.0.0" } }';

export function nestProgram(path: string, above = '', startUp = '') {
  return `import { Controller, Get, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
${above}
@Controller(${path}) class AController { @Get() get() {} }
@Module({ controllers: [AController] }) class AppModule {}
async function main() { const app = await NestFactory.create(AppModule); ${startUp}; await app.listen(3000); }
main();`;
}

/** The paths of the routes, sorted, each with its conditions. */
export async function pathsOf(path: string, above = '', files: Record<string, string> = {}, startUp = '') {
  const { service } = await open({
    'package.json': PACKAGE,
    'src/main.ts': nestProgram(path, above, startUp),
    ...files,
  });
  return service
    .applications()
    .flatMap(({ routes }) => routes.map((route) => [route.path, ...route.conditions].join(' if ')))
    .sort();
}
