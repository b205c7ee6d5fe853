#!/usr/bin/env node
// Records what Express does with each case (format: CONTRIBUTING.md). Needs Node 20.19 or later, and npm.
// Usage: record-express.mjs FILE.cases    Writes FILE.truth.json.
// Each case's "dependencies" are installed into a temp folder, and its "main" runs in a process of its own, on loopback.
// A request is matched when some route ends it, and is recorded with the first route whose handlers ran.
import { execFileSync, fork } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { METHODS, request } from 'node:http';
import { createRequire } from 'node:module';
import { Server } from 'node:net';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { readCases, writeCases } from './cases.mjs';

async function recordFile(file) {
  if (!file?.endsWith('.cases')) throw new Error('usage: record-express.mjs FILE.cases');
  const versions = new Set();
  const rows = (list) => `[${list.map((row) => `\n  ${JSON.stringify(row)}`).join(',')}]`;
  const entries = [];
  for (const one of readCases(file)) {
    const { dependencies, main } = JSON.parse(one.files['package.json']);
    const root = installed(dependencies);
    versions.add(`express ${createRequire(join(root, 'package.json'))('express/package.json').version}`);
    rmSync(join(root, one.name), { recursive: true, force: true });
    writeCases([one], root);
    const child = fork(fileURLToPath(import.meta.url), [main, JSON.stringify(one.requests)], {
      cwd: join(root, one.name),
      execArgv: /\.m?ts$/.test(main) ? ['--import', import.meta.resolve('tsx')] : [],
      timeout: 60_000,
      env: { NODE_ENV: 'production' },
    });
    const [{ startupError, routes = [], requests = [] }] = await once(child, 'message');
    const error = startupError ? `"startupError":${JSON.stringify(startupError)},` : '';
    entries.push(`"${one.name}": {${error}"routes":${rows(routes)},"requests":${rows(requests)}}`);
    console.log(one.name, startupError ?? '');
  }
  const truth = `{"recordedWith":"${[...versions].sort().join('; ')}","cases":{\n${entries.join(',\n')}\n}}\n`;
  writeFileSync(file.replace(/\.cases$/, '.truth.json'), truth);
}

function installed(dependencies) {
  const manifest = JSON.stringify({ private: true, dependencies });
  const root = join(tmpdir(), 'record-express', createHash('sha1').update(manifest).digest('hex').slice(0, 10));
  if (existsSync(join(root, 'node_modules'))) return root;
  mkdirSync(root, { recursive: true });
  writeFileSync(join(root, 'package.json'), manifest);
  execFileSync('npm', ['install', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'], { cwd: root });
  return root;
}

// Everything below runs in the child process, in the case's folder.

/** By application or router, in order: `{ paths, route }` and `{ paths, inner }`. */
const stacks = new Map();
/** The routes whose handlers ran for the current request. */
let reached = [];

async function recordApplication(main, requests) {
  const finish = (result) => process.send(result, () => process.exit(0));
  const { listen } = Server.prototype;
  const listening = new Promise((done) => {
    Server.prototype.listen = function () {
      return listen.call(this, 0, '127.0.0.1', () => done(this));
    };
  });
  watch(createRequire(resolve('package.json'))('express'));
  try {
    await import(pathToFileURL(main));
  } catch (error) {
    return finish({ startupError: error.message.replace(/;? visit https?:.*/, '') });
  }
  const server = await listening;
  const table = tableOf(routerOf(server.listeners('request')[0]), '');
  const answers = [];
  for (const one of requests) answers.push(await answerTo(server.address().port, one, table));
  const routes = table.flatMap(({ template, route }) =>
    Object.keys(route.methods).map((verb) => ({ verb, template, route })),
  );
  finish({
    routes: routes
      .map(({ verb, template, route }) => ({
        method: verb === '_all' || isForAll(route) ? '*' : verb.toUpperCase(),
        template,
      }))
      .filter((row, index, all) => all.findIndex((other) => JSON.stringify(other) === JSON.stringify(row)) === index),
    requests: answers,
  });
}

/** `app.all` registers each method by itself. */
const isForAll = (route) => Object.keys(route.methods).length >= METHODS.length - 1;
const routerOf = (value) => (value.set ? (value._router ?? value.router) : value);

function watch(express) {
  const router = express.Router.use ? express.Router : express.Router.prototype;
  const note = (owner, entry) => stacks.set(owner, [...(stacks.get(owner) ?? []), entry]);
  const mount = (owner, given, isWanted) => {
    const paths = typeof [given[0]].flat(Infinity)[0] === 'function' ? [''] : [given[0]].flat();
    for (const inner of given.flat(Infinity).filter(isWanted)) note(routerOf(owner), { paths, inner });
  };
  const { route, use } = router;
  const { use: useOnApplication } = express.application;
  const { dispatch } = express.Route.prototype;
  express.Route.prototype.dispatch = function (incoming, response, done) {
    const visit = { route: this, values: { ...incoming.params } };
    reached.push(visit);
    dispatch.call(this, incoming, response, (error) => ((visit.hasPassed = !error || error === 'route'), done(error)));
  };
  router.route = function (path) {
    const made = route.call(this, path);
    note(this, { paths: [path].flat(), route: made });
    return made;
  };
  router.use = function (...given) {
    mount(this, given, (value) => value.stack);
    return use.apply(this, given);
  };
  express.application.use = function (...given) {
    useOnApplication.apply(this, given);
    mount(this, given, (value) => value.set);
    return this;
  };
}

function tableOf(router, prefix) {
  return (stacks.get(router) ?? []).flatMap(({ paths, route, inner }) =>
    paths.flatMap((path) => {
      const template = prefix + String(path).replace(/^(?=[^/{])/, '/');
      return route ? [{ template, route }] : tableOf(routerOf(inner), template.replace(/\/$/, ''));
    }),
  );
}

async function answerTo(port, { method, url }, table) {
  reached = [];
  const [response] = await once(
    request({ host: '127.0.0.1', port, method, path: url, agent: false }).end(),
    'response',
  );
  const body = Buffer.concat(await response.toArray())
    .toString()
    .slice(0, 200);
  const { statusCode: status } = response;
  if (reached.every(({ hasPassed }) => hasPassed))
    return { method, url, outcome: status === 404 ? 'not-found' : 'error' };
  const [{ route, values }] = reached;
  const templates = table.filter((row) => row.route === route).map(({ template }) => template);
  const texts = Object.entries(values).flatMap(([name, value]) =>
    value === undefined ? [] : [[name, [value].flat().join('/')]],
  );
  return {
    method,
    url,
    outcome: 'matched',
    template: templates.length === 1 ? templates[0] : undefined,
    values: Object.fromEntries(texts),
    status,
    body,
  };
}

if (process.send) await recordApplication(process.argv[2], JSON.parse(process.argv[3]));
else await recordFile(process.argv[2]);
