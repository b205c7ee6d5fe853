/** Every small workspace that the project has, and all that a workspace answers, in a form that can be compared. */
import { readFileSync, readdirSync } from 'node:fs';
import { join, relative } from 'node:path';
import { statusOf, type Route } from '../../server/src/routing/route';
import { RULES } from '../../server/src/rules/registry';
import { Service } from '../../server/src/service';
import type { Edit, Span } from '../../server/src/text/span';
import { isWatchedFile } from '../../server/src/workspace/file-kinds';
import type { Host } from '../../server/src/workspace/host';
import { readCases } from '../conformance/recorders/cases.mjs';
import { ROOT } from './fixture';
import { MemoryHost } from './memory-host';

export interface Sample {
  name: string;
  files: Record<string, string>;
}

const CASES = join(import.meta.dirname, '../conformance/cases');
const EXAMPLES = join(import.meta.dirname, '../../examples');

export function recordedSamples(): Sample[] {
  return readdirSync(CASES)
    .filter((name) => name.endsWith('.cases'))
    .flatMap((name) => readCases(join(CASES, name)));
}

export function ruleSamples(): Sample[] {
  return RULES.map(({ id, example }) => ({ name: id, files: example.faulty }));
}

export function exampleSamples(): Sample[] {
  const folders = readdirSync(EXAMPLES, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  return folders.map(({ name }) => {
    const folder = join(EXAMPLES, name);
    const files = readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile() && isWatchedFile(entry.name))
      .map((entry) => relative(folder, join(entry.parentPath, entry.name)).replaceAll('\\', '/'))
      .filter((file) => !/(^|\/)(bin|obj|node_modules)\//.test(file))
      .map((file) => [file, readFileSync(join(folder, file), 'utf8')]);
    return { name, files: Object.fromEntries(files) };
  });
}

export function hostOf(files: Record<string, string | Uint8Array>, root = ROOT) {
  return new MemoryHost(new Map(Object.entries(files).map(([name, content]) => [`${root}/${name}`, content])));
}

export async function load(host: Host, root = ROOT) {
  const service = new Service({
    host,
    roots: [root],
    onFailure(_, error) {
      throw error;
    },
  });
  await service.load();
  return service;
}

/** Places are lines and columns, so that line ends and encodings do not show. */
export function resultsOf(service: Service, root = ROOT) {
  const show = ({ file, start, end }: Span) => {
    const [from, to] = [start, end].map((offset) => service.lines(file).positionAt(offset));
    return `${file.slice(root.length)} ${from!.line}:${from!.column}-${to!.line}:${to!.column}`;
  };
  const showEdit = ({ at, text }: Edit) => `${show(at)} ${text.replaceAll('\r', '')}`;
  return {
    applications: service.applications().map(({ kind, baseUrl, pathBase, failure, routes }) => ({
      kind,
      baseUrl,
      pathBase,
      failure,
      routes: routes.map(
        (route) =>
          `${route.methods} ${route.path} ${route.handler.name} ${statusOf(route)} ${placesOf(route).map(show)}`,
      ),
    })),
    gaps: service.gaps().map(({ at, message, reach, rules }) => `${show(at)} ${message} ${reach.paths} ${rules}`),
    diagnostics: service.diagnostics().map(({ rule, at, message, related = [], fixes = [] }) => {
      const others = related.map((other) => `${show(other.at)} ${other.message}`);
      const repairs = fixes.map(({ title, edits }) => `${title} ${edits.map(showEdit)}`);
      return `${rule} ${show(at)} ${message} ${others} ${repairs}`;
    }),
  };
}

function placesOf({ at, written, handler, name, listings = [] }: Route): Span[] {
  return [
    at,
    handler.at,
    handler.declaration,
    ...handler.parameters.map((parameter) => parameter.at),
    ...written.flatMap((template) => [template.at, ...template.text.pieces.flatMap((piece) => piece.at ?? [])]),
    ...listings.map(({ item }) => item),
    ...(name ? [name.at] : []),
  ];
}
