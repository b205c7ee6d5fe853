/** The gaps that middleware leaves: static files, start pages, handlers that end the pipeline, and changes of the path. */
import { codeAt } from '../../../languages/csharp/code-search';
import type { Call } from '../../../languages/csharp/evaluation/values';
import { placeOf } from '../../../languages/csharp/syntax';
import { describePaths, pathsUnder, type Gap, type Reach } from '../../../routing/gap';
import { unknownLabels } from '../../../text/unknown';
import type { CoreContext } from '../model';
import { isTerminal, type Middleware } from '../startup/host';
import { pathText } from '../startup/outside-calls';
import { pathBaseOf } from '../startup/path-base';

const READS = ['GET', 'HEAD'];
const SERVES_FILES = /^(Use(StaticFiles|FileServer|SpaStaticFiles)|MapStaticAssets)$/;
const ANY_FILE = '/{**path:file}';
const PATH = String.raw`\.\s*Path(?:\s*\.\s*Value)?[!?]?\s*`;
const COMPARED = new RegExp(String.raw`${PATH}(?:==|\.\s*Equals\s*\()\s*"(/[^"]*)"`, 'g');
const TESTED = new RegExp(String.raw`${PATH}(?<!![\w.\s]*)\.\s*StartsWith(?:Segments)?\s*\(\s*"(/[^"]*)"`, 'g');
const REWRITES = /[rR]equest\s*\.\s*Path(Base)?\s*=(?!=)\s*("[^"]*\.html?")?/;

export function middlewareGaps(context: CoreContext): Gap[] {
  const pipeline = context.host.pipeline.filter(({ group }) => group.unserved === undefined);
  return [...staticFilesGap(context, pipeline), ...pipeline.flatMap((use) => middlewareGap(context, use) ?? [])];
}

function staticFilesGap(context: CoreContext, pipeline: readonly Middleware[]): Gap[] {
  const uses = pipeline.filter(({ call }) => SERVES_FILES.test(call.name));
  const hasIndex = pipeline.some(({ call }) => /^Use(DefaultFiles|FileServer)$/.test(call.name));
  const isBuilt = context.host.endpoints.some(({ call }) => call.name === 'MapFallbackToFile') || hasIndex;
  const paths = uses.flatMap(({ call, base }) =>
    servedFiles(context, call, isBuilt).map((path) => (base?.value ?? '') + path),
  );
  const [first] = uses;
  if (!first || paths.length === 0) return [];
  const reach = { paths: [...new Set([...paths, ...(hasIndex ? ['/'] : [])])], methods: READS };
  const message = 'Static files, such as those in wwwroot, are served as they are and not listed as routes.';
  return [{ kind: 'static-files', at: placeOf(first.call.nameAt), subject: 'Static files', message, reach }];
}

/** Where a front end is built into `wwwroot`, or files come from elsewhere, any file may be there. */
function servedFiles({ machine, project, members }: CoreContext, call: Call, isBuilt: boolean): string[] {
  const given = call.arguments[0]?.value;
  const options = given?.kind === 'object' && given.type?.name !== 'PathString' ? given.initial : undefined;
  const requestPath = options ? options.get('RequestPath')?.value : given;
  const root = requestPath && pathText(requestPath)?.value;
  const isElsewhere = options?.has('FileProvider') === true || call.name.includes('Spa');
  if (isElsewhere || isBuilt || requestPath) return [`${root?.replace(/\/$/, '') ?? ''}${ANY_FILE}`];
  const { sources } = machine.compilation;
  const own = sources.entriesOf(`${project.folder}/wwwroot`);
  const hasAssets = own.length > 0 || members.some(({ folder }) => sources.entriesOf(`${folder}/wwwroot`).length > 0);
  return [
    ...own.map(({ name, kind }) => `/${name}${kind === 'folder' ? ANY_FILE : ''}`),
    ...(hasAssets ? [`/_content${ANY_FILE}`, `/lib${ANY_FILE}`, `/${project.name}.styles.css`] : []),
  ];
}

function middlewareGap(context: CoreContext, use: Middleware): Gap | undefined {
  const { call, base, predicate } = use;
  const gap = (message: string, reach: Reach, isFallback?: boolean): Gap => {
    const subject = call.typeArguments[0]?.name ?? call.name;
    return { kind: 'middleware', at: placeOf(call.nameAt), subject, message, reach, isFallback };
  };
  const everything = [pathsUnder(base?.value ?? '')];
  if (call.name === 'UseSpa')
    return gap('UseSpa answers what no route takes with the start page.', { paths: everything, methods: READS }, true);
  if (isTerminal(call)) {
    const tested = predicate ? pathsIn(predicate, TESTED).map(pathsUnder) : [];
    const paths = tested.length > 0 ? tested : everything;
    return gap(
      `The handler of ${call.name} answers ${describePaths(paths)} by itself.`,
      { paths },
      !base && tested.length === 0,
    );
  }
  if (call.name === 'UsePathBase') return unknownBaseGap(call);
  const code = middlewareCode(context, call);
  const [rewrite, , startPage] = REWRITES.exec(code) ?? [];
  const compared = pathsIn(code, COMPARED);
  if (rewrite === undefined) {
    const message = `This middleware may answer ${describePaths(compared)} by itself.`;
    return compared.length > 0 && /\bResponse\b|WebSockets/.test(code) ? gap(message, { paths: compared }) : undefined;
  }
  const named = [...compared, ...pathsIn(code, TESTED).map(pathsUnder)];
  const paths = named.length > 0 && !startPage ? named : everything;
  return gap(
    `This middleware changes the path of requests, so it may serve ${describePaths(paths)}.`,
    { paths },
    Boolean(startPage),
  );
}

function unknownBaseGap(call: Call): Gap | undefined {
  const [name] = unknownLabels(pathBaseOf(call));
  if (name === undefined) return undefined;
  return {
    kind: 'unknown-value',
    at: placeOf(call.nameAt),
    subject: name,
    message: `The path base ${name} cannot be read from source, so every route may also be served under a prefix.`,
    reach: { isPathBase: true },
    declarable: { section: 'values', name },
  };
}

/** That of an inline handler, or of a middleware class of the workspace. */
function middlewareCode(
  { machine }: CoreContext,
  { name, typeArguments: [type], arguments: [first], frame }: Call,
): string {
  if (name === 'Use' && first?.value.kind === 'function') return codeAt(frame.machine.compilation, first.value.code);
  const { compilation } = machine;
  // The class is parsed only if it may look at the path.
  const mayMatter =
    name === 'UseMiddleware' &&
    type &&
    compilation.sources.declaring(type.name).some((path) => compilation.sources.mentions(path, 'Path'));
  const parts = mayMatter ? compilation.typesNamed(type.name).flatMap((symbol) => symbol.parts) : [];
  return parts.map((part) => codeAt(compilation, part)).join('\n');
}

function pathsIn(code: string, pattern: RegExp): string[] {
  return [...code.matchAll(pattern)].flatMap(([, path]) => path ?? []);
}
