// A random application with requests for it. Each route has a line of Program.cs, and answers with that line's number.
import { pathNear, randomSegments, variedSegments, withSlip } from './templates.mjs';

const METHODS = ['GET', 'GET', 'GET', 'POST', '*'];
const HOSTS = ['a.test', '*.test', '*:8080', 'a.test:8080', '*.a.test'];
const SENT_HOSTS = ['a.test', 'b.test', 'a.test:8080', 'x.a.test', 'other:8080'];
const TYPES = ['application/json', 'application/xml', 'text/plain', 'application/*+json'];
const SENT_TYPES = ['application/json', 'application/xml', 'text/plain; charset=utf-8', 'application/a+json'];

export function plainTable(random) {
  const uses = { host: random.chance(0.15), type: random.chance(0.15), order: random.chance(0.3) };
  const routes = [];
  for (let count = random.between(2, 7); count > 0; count--) {
    const near = routes.length > 0 && random.chance(0.75) ? random.pick(routes).segments : undefined;
    const segments = !near ? randomSegments(random) : random.chance(0.2) ? near : variedSegments(random, near);
    routes.push({
      segments,
      template: segments.map(({ text }) => text).join('/'),
      method: random.pick(METHODS),
      host: uses.host && random.chance(0.6) ? random.pick(HOSTS) : undefined,
      type: uses.type && random.chance(0.6) ? random.pick(TYPES) : undefined,
      order: uses.order && random.chance(0.4) ? random.pick([-1, 1]) : undefined,
      isAction: random.chance(0.4),
    });
  }
  if (random.chance(0.1)) routes[0].template = withSlip(random, routes[0].template);
  const requests = random.several(30, 30, () => ({
    method: random.pick(['GET', 'GET', 'GET', 'GET', 'POST', 'POST', 'HEAD']),
    url: pathNear(random, random.pick(routes).segments),
    headers: {
      ...(uses.host && random.chance(0.8) && { Host: random.pick(SENT_HOSTS) }),
      ...(uses.type && random.chance(0.8) && { 'Content-Type': random.pick(SENT_TYPES) }),
    },
  }));
  const endpoints = routes.filter(({ isAction }) => !isAction).map((route) => endpoint(random, route));
  return { program: programOf('', endpoints, routes.filter(({ isAction }) => isAction).map(action)), requests };
}

/** `LINE` stands for the number of the line that it is on. */
export function programOf(services, statements, types) {
  const lines = [
    'using Asp.Versioning; using Asp.Versioning.Conventions; using Microsoft.AspNetCore.Mvc;',
    'var builder = WebApplication.CreateBuilder(args);',
    `builder.Services.AddControllers(); ${services}`,
    'var app = builder.Build();',
    'app.MapControllers();',
    ...statements,
    'app.Run();',
    ...types,
  ];
  return lines.map((line, index) => line.replaceAll('LINE', index + 1)).join('\n');
}

function endpoint(random, { segments, template, method, host, type, order }) {
  const [{ text: prefix } = { text: '' }] = segments;
  const isGrouped = !prefix.startsWith('{*') && template.startsWith(`${prefix}/`) && random.chance(0.3);
  return [
    isGrouped ? `app.MapGroup(@"${prefix}")` : 'app',
    `.Map${verbOf(method)}(@"${isGrouped ? template.slice(prefix.length) : template}", () => "LINE")`,
    host ? `.RequireHost("${host}")` : '',
    type ? `.Accepts<string>("${type}")` : '',
    order ? `.WithOrder(${order})` : '',
    ';',
  ].join('');
}

function action({ template, method, host, type, order }) {
  const escaped = template.replace(/\[a-c\]/g, '[$&]');
  const attributes = [
    `${method === '*' ? 'Route' : `Http${verbOf(method)}`}(@"${escaped}"${order ? `, Order = ${order}` : ''})`,
    ...(host ? [`Host("${host}")`] : []),
    ...(type && !type.includes('*') ? [`Consumes("${type}")`] : []),
  ];
  return `public class CLINEController : ControllerBase { [${attributes.join(', ')}] public string Act() => "LINE"; }`;
}

export function verbOf(method) {
  return { GET: 'Get', POST: 'Post', '*': '' }[method];
}
