/** Replays every recorded case through the facade, and compares with what the real framework did. */
import { readFileSync, readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { statusOf } from '../../server/src/routing/route';
import { open } from '../support/fixture';
import { markedFindings } from '../support/marks';
import { readCases } from './recorders/cases.mjs';

const FOLDER = `${import.meta.dirname}/cases`;

describe.each(readdirSync(FOLDER).filter((name) => name.endsWith('.cases')))('%s', (file) => {
  const truth = JSON.parse(readFileSync(`${FOLDER}/${file.replace(/cases$/, 'truth.json')}`, 'utf8')).cases;

  test.each(readCases(`${FOLDER}/${file}`).map((item) => [item.name, item]))('%s', async (name, { files, faults }) => {
    const { service } = await open(files);
    const { startupError, routes, requests = [] } = truth[name];
    expectFaults(service, faults);
    if (!startupError) expectRoutes(service, routes);
    for (const request of requests) expectAnswer(service, request);
  });
});

function expectFaults(service, faults) {
  const { findings, falseAlarms } = markedFindings(service, faults);
  expect(falseAlarms, 'false alarms').toEqual([]);
  expect(findings.length > 0, 'the fault is found').toBe(faults.length > 0);
}

/** A route under a condition may or may not have been registered in the recorded run. */
function expectRoutes(service, recorded) {
  const rows = service
    .applications()
    .flatMap(({ routes }) => routes)
    .filter((route) => !route.conventional && !['unserved', 'unresolved'].includes(statusOf(route)!))
    .flatMap((route) =>
      route.methods.map((method) => ({
        method,
        template: route.path,
        handler: route.handler.name,
        isSure: !statusOf(route),
      })),
    );
  const isSame = (real, row) =>
    real.method === row.method &&
    bare(real.template) === bare(row.template) &&
    (real.handler ?? row.handler) === row.handler;
  expect(
    recorded.filter((real) => !rows.some((row) => isSame(real, row))),
    'missing routes',
  ).toEqual([]);
  expect(
    rows.filter((row) => row.isSure && !recorded.some((real) => isSame(real, row))),
    'extra routes',
  ).toEqual([]);
}

function expectAnswer(service, { method, url, headers, outcome, handler, template, values }) {
  const [{ outcome: actual }] = service.answers({ text: `${method} ${url}`, headers });
  const label = `${method} ${url}`;
  expect(actual.kind, label).toBe(outcome);
  if (outcome !== 'matched') return;
  if (handler) expect(actual.routes[0].handler.name, label).toBe(handler);
  if (template) expect(bare(actual.routes[0].path), label).toBe(bare(template));
  if (values) expect(ownValues(actual.values), label).toEqual(ownValues(values));
}

function bare(template) {
  return template.toLowerCase().split('/').filter(Boolean).join('/');
}

function ownValues(values) {
  const entries = Object.entries(values).map(([name, value]) => [name.toLowerCase(), value]);
  return Object.fromEntries(
    entries.filter(([name, value]) => value && !['controller', 'action', 'area'].includes(name as string)),
  );
}
