/** What a key redoes in the TypeScript frameworks, and that the result is that of a fresh start. */
import { describe, expect, test } from 'vitest';
import { ROOT, open } from '../../support/fixture';
import { nestApp, packageOf } from './nest';

const NAMES = ['cats', 'dogs', 'birds'];
const service = `export class Store { find() { return 1; /* key */ } }`;
const model = `export class Pet { name: string; /* key */ }`;
const each = (code: (name: string) => string) =>
  Object.fromEntries(NAMES.map((name) => [`${name}.controller.ts`, code(name)]));
const imports = NAMES.map((name) => `import { ${name} } from './${name}.controller';`).join('\n');
const header = (names: string, module: string) =>
  `import { ${names} } from '${module}';\nimport { Pet } from './pet';\nimport { Store } from './store';`;
const shared = { 'store.ts': service, 'pet.ts': model, 'paths.ts': `export const ONE = ':id';` };

const PROJECTS = {
  nest: nestApp({
    ...shared,
    'package.json': packageOf(11),
    'app.ts': `import { Module } from '@nestjs/common';\n${imports}\nimport { Store } from './store';\n@Module({ controllers: [${NAMES.join()}], providers: [Store] })\nexport class AppModule { /* key */ }`,
    ...each(
      (name) =>
        `${header('Body, Controller, Get, Post', '@nestjs/common')}\nimport { ONE } from './paths';\n@Controller('${name}')\nexport class ${name} {\n  constructor(private store: Store) {}\n  @Get(${name === 'dogs' ? 'ONE' : "':id'"}) one() { /* key */ }\n  @Get('a/new') form() {}\n  @Post() add(@Body() pet: Pet) {}\n}`,
    ),
  }),
  tsoa: {
    ...shared,
    'tsoa.json': JSON.stringify({ entryFile: 'main.ts', controllerPathGlobs: ['*.controller.ts'], routes: {} }),
    'main.ts': `import express from 'express';\nimport { RegisterRoutes } from './routes';\nRegisterRoutes(express());`,
    ...each(
      (name) =>
        `${header('Get, Route', 'tsoa')}\n@Route('${name}')\nexport class ${name} {\n  @Get('{id}') one(id: string) { /* key */ }\n  @Get('a/new') form() {}\n}`,
    ),
  },
  'routing-controllers': {
    ...shared,
    'main.ts': `import { createExpressServer } from 'routing-controllers';\n${imports}\ncreateExpressServer({ controllers: [${NAMES.join()}] });`,
    ...each(
      (name) =>
        `${header('Controller, Get', 'routing-controllers')}\n@Controller('/${name}')\nexport class ${name} {\n  @Get('/:id') one() { /* key */ }\n  @Get('/a/new') form() {}\n}`,
    ),
  },
  inversify: {
    ...shared,
    'main.ts': `import { InversifyExpressServer } from 'inversify-express-utils';\n${imports}\nnew InversifyExpressServer(container).build();`,
    ...each(
      (name) =>
        `${header('controller, httpGet', 'inversify-express-utils')}\n@controller('/${name}')\nexport class ${name} {\n  @httpGet('/:id') one() { /* key */ }\n  @httpGet('/a/new') form() {}\n}`,
    ),
  },
};

function answersOf({ service }) {
  const routes = service.applications().flatMap(({ routes }) => routes);
  return {
    routes: routes.map((route) => [
      route.path,
      route.at,
      route.handler.declaration,
      route.access(),
      route.handler.inputs(route),
    ]),
    findings: service.diagnostics().map(({ rule, at, related, fixes }) => ({ rule, at, related, fixes })),
    gaps: service.gaps().map(({ at, message }) => ({ at, message })),
  };
}

/** How often each of the stages that evaluate code has run again. */
async function redone(files: Record<string, string>, name: string, from: string, to: string) {
  const live = await open(files);
  const before = answersOf(live);
  const counts = { ...live.service.work().stages };
  const text = files[name].replace(from, to);
  await live.service.setText(`${ROOT}/${name}`, text);
  const after = answersOf(live);
  expect(after).toEqual(answersOf(await open({ ...files, [name]: text })));
  const runs = ['application', 'start-up', 'controller', 'routes', 'access', 'inputs'].map((kind) => [
    kind,
    (live.service.work().stages[kind] ?? 0) - (counts[kind] ?? 0),
  ]);
  return { runs: Object.fromEntries(runs.filter(([, count]) => count)), before, after };
}

describe.each(Object.entries(PROJECTS))('%s', (_, files) => {
  test("a key in a service's body redoes nothing", async () =>
    expect((await redone(files, 'store.ts', '/* key */', '/* keys */')).runs).toEqual({}));

  test('a key in a controller reads that controller alone', async () => {
    const { runs, before, after } = await redone(files, 'cats.controller.ts', 'a/new', 'new');
    expect(runs).toMatchObject({ controller: 1, routes: 1, access: 1, inputs: 1 });
    expect(runs).not.toHaveProperty('start-up');
    expect([before.findings, after.findings.map(({ rule }) => rule)]).toEqual([[], ['unreachable-route']]);
  });
});

describe('in NestJS', () => {
  test('a constant redoes the controllers that use it', async () => {
    const { runs } = await redone(PROJECTS.nest, 'paths.ts', ':id', ':key');
    expect(runs).toMatchObject({ controller: 1, routes: 1 });
  });

  test('a key in a module reads no controller again', async () => {
    const { runs } = await redone(PROJECTS.nest, 'app.ts', '/* key */', '/* keys */');
    expect(runs['start-up']).toBe(1);
    expect(runs).not.toHaveProperty('controller');
  });

  test('a key in a model redoes the inputs alone', async () =>
    expect((await redone(PROJECTS.nest, 'pet.ts', '/* key */', 'age: number;')).runs).toEqual({ inputs: 3 }));

  test('a renamed controller is no longer registered', async () => {
    const { after } = await redone(PROJECTS.nest, 'cats.controller.ts', 'class cats', 'class kittens');
    expect(after.gaps.map(({ message }) => message)).toEqual([expect.stringContaining('cats cannot be read')]);
  });
});
