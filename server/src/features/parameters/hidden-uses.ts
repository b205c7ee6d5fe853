/** Code that depends on a route parameter's name without binding it, and that a rename cannot be sure to follow. */
import { textOf } from '../../languages/sources';
import { capturesIn } from '../../languages/variable';
import { isSameName } from '../../routing/binding';
import type { Route } from '../../routing/route';
import { uniqueBy } from '../../text/keyed';
import { isWithin } from '../../text/paths';
import { escapeRegex } from '../../text/patterns';
import { encloses, spanKey, type Span } from '../../text/span';
import type { Workspace } from '../../workspace/workspace';
import { placeName } from '../overview/route-title';
import { routesHandledAt } from '../templates/template-uses';
import { decorationsOf } from './binders';
import { languageOf } from './languages';
import { isInConstant, occurrencesOf, type RouteParameter } from './route-parameter';

/** The keys of values from elsewhere in the request. */
const OTHER_KEY = String.raw`(?:@(?:Query|Body|Header|Cookie|FormField|UploadedFile)\w*\(\s*|From(?:Query|Form|Header)\(\s*Name\s*=\s*)`;
/** `User['id']` and `Pick<User, 'id'>` are types. */
const IN_TYPE = String.raw`\w\[|\w<[^<>()]{0,200}`;
/** A test that sets a route value does so for code that reads it, and that code is found by itself. */
const TEST_FILE = /(Tests?\.cs|[.-](spec|test)\.tsx?)$/;
const ALL_VALUES = /(@Params?\s*\(\s*(?!['"`\s]))/dg;

/** Completes "… cannot be renamed, because …". */
export function hiddenUseOf(workspace: Workspace, parameter: RouteParameter): string | undefined {
  const routes = uniqueBy(parameter.routes, ({ route }) => spanKey(route.handler.at)).map(({ route }) => route);
  const templates = parameter.routes.flatMap(({ route }) => route.written);
  const known = [...occurrencesOf(parameter), ...templates];
  const name = escapeRegex(parameter.name);
  const quoted = new RegExp(
    `(?<!${OTHER_KEY})["'\`](${name})["'\`]`,
    routes[0]?.template.syntax.ignoresNameCase ? 'dgi' : 'dg',
  );
  const decorations = uniqueBy(
    routes.flatMap((route) => decorationsOf(workspace, route)),
    spanKey,
  );
  const inDecorations = (pattern: RegExp): Span[] =>
    decorations.flatMap((at) => capturesIn(workspace.lines(at.file).text, at, pattern));
  const searches: [() => Span[], string][] = [
    [
      () => inDecorations(new RegExp(`(?<!${IN_TYPE})${quoted.source}`, quoted.flags)),
      'names it in a string whose meaning is not known',
    ],
    [() => inDecorations(ALL_VALUES), 'takes route values in a way that cannot be followed'],
    [() => readsByName(workspace, parameter, routes, quoted), 'reads a route value of that name'],
    [() => replacements(workspace, parameter), 'fills it in as text'],
    [() => namedArguments(workspace, parameter), 'passes it as a named argument'],
  ];
  for (const [search, what] of searches) {
    const at = search().find((found) => !known.some((use) => encloses(use.at, found)));
    if (at) return `the code at ${placeName(workspace, at)} ${what}`;
  }
  return undefined;
}

/** `RouteValues["id"]`, `request.params.id`: in these handlers, or in filters and guards, which may serve any route. */
function readsByName(
  workspace: Workspace,
  parameter: RouteParameter,
  routes: readonly Route[],
  quoted: RegExp,
): Span[] {
  const { sources } = workspace;
  const language = languageOf(routes[0]?.handler.at.file ?? '');
  const isTheName = ({ file, start, end }: Span): boolean =>
    routes.some((route) => isSameName(route, workspace.lines(file).text.slice(start, end), parameter.name));
  const isQuotedIn = (file: string): boolean => (sources.read(file, textOf) ?? '').search(quoted) >= 0;
  const mayRunFor = (at: Span): boolean => {
    const handled = routesHandledAt(workspace, { file: at.file, offset: at.start });
    return (
      handled.length === 0 ||
      handled.some(({ route }) => routes.some(({ handler }) => encloses(handler.at, route.handler.at)))
    );
  };
  return filesFor(workspace, parameter, language.accessors)
    .flatMap(({ file }) => language.askedKeysIn(sources, file))
    .filter(({ at, holder }) => (holder ? [at.file, ...sources.declaring(holder)].some(isQuotedIn) : isTheName(at)))
    .map(({ at }) => at)
    .filter(mayRunFor);
}

/** `Routes.One.Replace("{id}", …)`, where the template is a constant. */
function replacements(workspace: Workspace, parameter: RouteParameter): Span[] {
  if (!isInConstant(parameter)) return [];
  const pattern = new RegExp(`\\.replace(?:All)?\\(\\s*["'\`][{:]\\**(${escapeRegex(parameter.name)})\\b`, 'dgi');
  const files = ['Replace', 'replace', 'replaceAll'].flatMap((word) => workspace.sources.mentioning(word));
  return files.flatMap((file) => capturesIn(workspace.lines(file).text, wholeOf(workspace, file), pattern));
}

/** `controller.Get(id: 7)`, as tests write it. */
function namedArguments(workspace: Workspace, { binders }: RouteParameter): Span[] {
  const { sources } = workspace;
  return binders.flatMap(({ route: { handler }, receiver, variable }) => {
    if (!variable || !receiver.at.file.endsWith('.cs')) return [];
    const [owner = '', method = ''] = handler.name.split('.').slice(-2);
    const call = `\\b${escapeRegex(method)}\\s*\\((?:(?:[^();]|\\([^();]*\\))*,)?\\s*(${escapeRegex(receiver.name)})\\s*:(?!:)`;
    return sources
      .mentioning(method)
      .filter((file) => file === handler.at.file || sources.mentions(file, owner))
      .flatMap((file) => capturesIn(workspace.lines(file).text, wholeOf(workspace, file), new RegExp(call, 'dg')));
  });
}

/** The files that mention one of the words, but for those of applications that do not have the parameter. */
function filesFor(workspace: Workspace, { routes }: RouteParameter, words: readonly string[]): Span[] {
  const homes = routes.flatMap(({ application, route }) => [application.folder, route.handler.at.file]);
  const foreign = workspace.applications.all().filter(({ folder }) => !homes.some((home) => isWithin(folder, home)));
  const isOwn = (file: string): boolean =>
    !TEST_FILE.test(file) && !foreign.some(({ folder }) => isWithin(folder, file));
  const { sources } = workspace;
  const inJavaScript = routes.filter(({ route }) => /\.[mc]?jsx?$/.test(route.handler.at.file));
  const folders = [...new Set(inJavaScript.map(({ application }) => application.folder))];
  const files = new Set(
    words.flatMap((word) => [
      ...sources.mentioning(word),
      ...folders.flatMap((folder) => sources.scriptsMentioning(word, folder)),
    ]),
  );
  return [...files].filter(isOwn).map((file) => wholeOf(workspace, file));
}

function wholeOf(workspace: Workspace, file: string): Span {
  return { file, start: 0, end: workspace.lines(file).text.length };
}
