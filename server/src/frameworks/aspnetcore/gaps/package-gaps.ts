/** The gaps that packages leave: one for each that is known, and one for each unknown call that maps something. */
import type { Call } from '../../../languages/csharp/evaluation/values';
import { placeOf } from '../../../languages/csharp/syntax';
import { ANY_PATH, describePaths, pathsUnder, type Gap, type Reach } from '../../../routing/gap';
import { groupBy } from '../../../text/keyed';
import type { Span } from '../../../text/span';
import type { CoreContext } from '../model';
import { groupsOf, type OutsideCall } from '../startup/host';
import { pathText } from '../startup/outside-calls';
import { isPlainMiddleware } from '../startup/plain-calls';
import { rewrittenPaths } from './package-paths';
import { PACKAGES, type PackageRow } from './packages';

export function packageGaps(context: CoreContext): Gap[] {
  const { host, members } = context;
  const calls = host.outsideCalls.filter(({ group }) => !group || groupsOf(group)[0]?.unserved === undefined);
  const known = [...groupBy(calls, ({ row }) => row)].flatMap(([row, uses]) =>
    row ? rowGap(context, row, placeOf(uses[0].call.nameAt), uses) : [],
  );
  const referenced = PACKAGES.flatMap((row) => {
    const project = members.find(({ dependencies }) => dependencies.some((name) => row.packages?.test(name)));
    const isCalled = calls.some((use) => use.row === row);
    return project && !isCalled ? rowGap(context, row, { file: project.path, start: 0, end: 0 }, []) : [];
  });
  return [...known, ...referenced, ...calls.flatMap((use) => (use.row ? [] : (unknownCallGap(use) ?? [])))];
}

function rowGap({ machine, project }: CoreContext, row: PackageRow, at: Span, uses: readonly OutsideCall[]): Gap[] {
  const { name, methods, names } = row;
  const usual = (call?: Call): readonly string[] =>
    typeof row.paths === 'function' ? row.paths({ compilation: machine.compilation, project, call }) : row.paths;
  const pathsOf = (use: OutsideCall): string[] => {
    const given = typeof row.paths === 'function' || use.on === 'services' ? undefined : givenPath(use.call);
    const moved = use.pathOptions.flatMap((path) =>
      /^\/?$/.test(path) ? ['/', '/{name}.{extension}'] : pathsUnder(path),
    );
    return [...(given === undefined ? usual(use.call) : [pathsUnder(given)]), ...moved].map((path) =>
      placed(use, path),
    );
  };
  const paths = [...new Set(uses.length > 0 ? uses.flatMap(pathsOf) : usual())];
  const kind = row.paths === rewrittenPaths ? 'middleware' : 'package';
  const message = `${name} may serve ${describePaths(paths)}, by routes that are not read.`;
  return paths.length > 0 ? [{ kind, at, subject: name, message, reach: { paths, methods, names } }] : [];
}

/** Middleware counts only when it is given a path, and a call on the services only when it adds a package's controllers. */
function unknownCallGap(use: OutsideCall): Gap | undefined {
  const { on, call } = use;
  const given = givenPath(call);
  const gap = (message: string, reach: Reach): Gap => ({
    kind: 'package',
    at: placeOf(call.nameAt),
    subject: call.name,
    message,
    reach,
  });
  if (on === 'services') {
    const assembly = call.name === 'AddApplicationPart' ? call.arguments[0] : undefined;
    const code = assembly && call.frame.machine.compilation.codeOf(assembly.at);
    // An assembly that is found at run time is a plug-in, which the application's own links cannot name.
    const isPackage = assembly?.value.kind === 'unknown' && !assembly.value.assembly && /typeof\s*\(/.test(code ?? '');
    const reach: Reach = { paths: [ANY_PATH], names: { controller: 'any', page: 'any', area: 'any' } };
    return isPackage ? gap(`${code} is outside the workspace, and may bring controllers and pages.`, reach) : undefined;
  }
  if (on === 'app' && (!given?.startsWith('/') || isPlainMiddleware(call.name))) return undefined;
  const path = placed(use, pathsUnder(given ?? ''));
  return gap(`${call.name} is not followed, and may serve ${describePaths([path])}.`, { paths: [path] });
}

function givenPath({ arguments: [first] }: Call): string | undefined {
  return pathText(first?.value)?.value;
}

function placed({ group, base }: OutsideCall, path: string): string {
  const groups = group ? groupsOf(group) : [];
  const prefixes = [base ?? groups[0]?.branch?.base, ...groups.map(({ prefix }) => prefix?.text)];
  return `/${[...prefixes.map((prefix) => prefix?.value ?? ''), path].join('/')}`
    .replace(/\/+/g, '/')
    .replace(/(?<=.)\/$/, '');
}
