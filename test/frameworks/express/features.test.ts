/** What the editor and the command make of Express's routes. */
import { expect, test } from 'vitest';
import { expectRename, refusalOf } from '../../support/features';
import { expectDiagnostics, expectFix, open } from '../../support/fixture';

const app = (body: string) => ({
  'package.json': '{ "dependencies": { "express": "^4.21.0" } }',
  'app.js': `const express = require('express');\nconst app = express();\n${body}\napp.listen(8080);\n`,
});
const ANSWER = '(req, res) => res.end()';

async function routesOf(body: string) {
  return (await open(app(body))).service.applications()[0]!.routes;
}

test('a route after middleware that ends every request is reported', () =>
  expectDiagnostics(
    app(`app.use((req, res, next) => next(new Error('404')));\napp.get(«'/a'», ${ANSWER});`),
    'mapped-after-run',
  ));

test.each([
  'app.use((req, res, next) => next(check(req)));',
  'app.use((req, res, next) => load(req).then(() => next(), next));',
  'app.use(function (req, res) { arguments[2](); });',
  'if (process.env.IS_DOWN) app.use((req, res) => res.sendStatus(503));',
])('a route may be reached after %s', (middleware) =>
  expectDiagnostics(app(`${middleware}\napp.get('/a', ${ANSWER});`)),
);

test('a fix adds the slash', () =>
  expectFix(
    app(`app.get('«users»/:id', ${ANSWER});`),
    'misleading-template',
    app(`app.get('/users/:id', ${ANSWER});`),
  ));

test.each([
  ['', '{ mergeParams: true }'],
  ['{ strict: true }', '{ mergeParams: true, strict: true }'],
])('a fix turns on mergeParams in Router(%s)', (before, after) => {
  const source = (options: string, value: string) =>
    app(`app.use('/:shop', express.Router(${options}).get('/a', (req, res) => res.send(req.params.${value})));`);
  return expectFix(source(before, '«shop»'), 'unmerged-route-value', source(after, 'shop'));
});

test('a fix moves a hidden route, and never across middleware', async () => {
  const [wide, narrow] = [`app.get('/:id', ${ANSWER});`, `app.get('/me', ${ANSWER});`];
  const marked = narrow.replace("'/me'", "«'/me'»");
  await expectFix(app(`${wide}\n${marked}`), 'unreachable-route', app(`${narrow}\n${wide}`), "Move it above '/:id'");
  const { service } = await open(app(`${wide}\napp.use(check);\n${narrow}`));
  expect(
    service.diagnostics().flatMap(({ fixes = [] }) => fixes.filter(({ title }) => title.startsWith('Move'))),
  ).toEqual([]);
});

test('a rename takes in each read of the value', () =>
  expectRename(app(`app.get('/:«i¦d»', (req, res) => res.send({ id: req.params.«id» + req.params['«id»'] }));`)));

test.each([
  `app.param('id', (req, res, next, value) => next());\napp.get('/:i¦d', (req, res) => res.send(req.params.id));`,
  `app.get('/:i¦d', (req, res, next) => check(req.params.id, next), (req, res) => res.send(req.params.id));`,
  `app.get('/:i¦d', (req, res) => { const { id } = req.params; res.send({ id }); });`,
  `app.get('/:i¦d', (req, res) => res.send(find(req.params)));`,
])('a rename that would miss a use is refused: %s', async (body) => expect(await refusalOf(app(body))).toBeDefined());

test('access is anonymous only where no middleware may decide', async () => {
  const routes = await routesOf(`app.use(express.json());
app.get('/open', ${ANSWER});
app.get('/own', require('./auth').check, ${ANSWER});
app.use('/admin', require('passport').authenticate('jwt'));
app.get('/admin/a', ${ANSWER});
app.post('/admin-like', ${ANSWER});
app.use(express.Router().use(function guard(req, res, next) { assertUser(req); next(); }));
app.get('/later', ${ANSWER});`);
  expect(routes.map(({ path, access }) => `${path} ${access!().kind}`)).toEqual([
    '/open anonymous',
    '/own unknown',
    '/admin/a unknown',
    '/admin-like anonymous',
    '/later unknown',
  ]);
});

test('inputs are what the handler reads', async () => {
  const [route] = await routesOf(
    `app.put('/:id', (req, res) => { const { title } = req.body; res.send(req.query.draft); });`,
  );
  const inputs = route!.handler.inputs!(route!);
  expect(inputs.map((input) => `${input.in} ${input.name}`)).toEqual(['path id', 'query draft', 'body body']);
  expect(inputs.at(-1)!.example).toEqual({ title: 'title' });
});

test('handlers are named by their file or class, and the application has its port', async () => {
  const { service, routes } = await open({
    ...app(
      `const users = require('./users.controller');\napp.get('/a', users.list);\napp.get('/b', new users.Admin().show);`,
    ),
    'users.controller.js': `exports.list = require('express-async-handler')(${ANSWER});\nexports.Admin = class Admin { show(req, res) {} };`,
  });
  expect(routes()).toEqual(['GET /a users.list', 'GET /b Admin.show']);
  expect(service.applications()[0]!.baseUrl).toBe('http://localhost:8080');
});

test('an edit of a router in JavaScript shows at once', async () => {
  const router = (path: string) => `module.exports = require('express').Router().get('${path}', ${ANSWER});`;
  const { service, routes } = await open({ ...app(`app.use(require('./pages'));`), 'pages.js': router('/a') });
  expect(routes()).toEqual(['GET /a pages.lambda']);
  await service.setText('/ws/pages.js', router('/b'));
  expect(routes()).toEqual(['GET /b pages.lambda']);
});
