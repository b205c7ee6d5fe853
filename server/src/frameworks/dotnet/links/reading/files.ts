/** The links that one C# file or view holds, as they are written. Nothing here depends on the route table. */
import type { Compilation, TypeSymbol } from '../../../../languages/csharp/compilation';
import { Machine } from '../../../../languages/csharp/evaluation/machine';
import { readRazor } from '../../../../languages/razor/file';
import { textOf } from '../../../../languages/sources';
import type { LinkFault } from '../../../../routing/links/link';
import { groupBy, once, remember } from '../../../../text/keyed';
import { fileNameOf } from '../../../../text/paths';
import type { Project } from '../../projects/projects';
import type { Dialect } from '../dialect';
import type { LinkMethod } from '../link-method';
import { scopeOfView } from '../views';
import { isCallOf, readCall } from './calls';
import { readExpressionLink } from './expressions';
import type { Reading } from './reading';
import { sitesInCode, sitesInView, type CallSite } from './sites';
import type { Surroundings } from './surroundings';

export interface WrittenLink {
  readonly dialect: Dialect;
  /** One for each overload that it may be. */
  readonly readings: readonly Reading[];
  /** The class in whose code it stands. */
  readonly owner?: TypeSymbol;
  readonly isInView: boolean;
}

export interface WrittenLinks {
  readonly links: readonly WrittenLink[];
  /** Those that belong to no link, such as a directive's. */
  readonly faults: readonly LinkFault[];
}

interface Vocabulary {
  readonly methods: ReadonlyMap<string, readonly { readonly dialect: Dialect; readonly method: LinkMethod }[]>;
  /** Finds the name of any of them before its arguments. */
  readonly pattern: RegExp;
}

/** Such names are too common to search for alone. */
const COMMON = /^(Action|Link|Page|Route)$/;
const URL_WORDS = ['Url', 'Html', 'IUrlHelper', 'UrlHelper', 'GetUrlHelper'];
const NONE: WrittenLinks = { links: [], faults: [] };

const vocabularies = new WeakMap<readonly Dialect[], Vocabulary>();

/** The C# files that may hold one. Nothing is read for this. */
export function pathsWithLinks(compilation: Compilation, dialects: readonly Dialect[]): Set<string> {
  const names = [...vocabularyOf(dialects).methods.keys()];
  const common = names.filter((name) => COMMON.test(name));
  const { sources } = compilation;
  return new Set([
    ...compilation.pathsMentioning(...names.filter((name) => !COMMON.test(name))),
    ...URL_WORDS.flatMap((word) => sources.mentioning(word)).filter(
      (path) => compilation.isOwn(path) && common.some((name) => sources.mentions(path, name)),
    ),
  ]);
}

/** `project` is given for a view. */
export function linksWrittenIn(
  compilation: Compilation,
  path: string,
  dialects: readonly Dialect[],
  project: Project | undefined,
): WrittenLinks {
  const vocabulary = vocabularyOf(dialects);
  const text = compilation.sources.read(path, textOf) ?? '';
  const hasCall = text.search(vocabulary.pattern) >= 0;
  const machine = (): Machine => new Machine(compilation, { words: [] }, {}, fileNameOf(path));
  if (!project) return hasCall ? { links: inCode(machine(), path, vocabulary), faults: [] } : NONE;
  const dialect = dialects.find(({ markup }) => markup?.sign.test(text));
  const file = hasCall || dialect ? compilation.sources.read(path, readRazor) : undefined;
  if (!file) return NONE;
  const scope = once(() => scopeOfView(compilation.sources, file, project));
  const around = { machine: machine(), text: file.text, scope };
  const calls = (hasCall ? sitesInView(file, vocabulary.pattern) : []).flatMap(
    (site) => linkAt(site, around, vocabulary) ?? [],
  );
  const { readings = [], faults = [] } = dialect?.markup?.read(file, project, around) ?? {};
  const tags = dialect ? readings.map((reading) => ({ dialect, readings: [reading], isInView: true })) : [];
  return { links: [...calls, ...tags], faults };
}

function inCode(machine: Machine, path: string, vocabulary: Vocabulary): WrittenLink[] {
  const file = machine.compilation.file(path);
  if (!file) return [];
  return sitesInCode(file, vocabulary.pattern).flatMap((site) => {
    const { scope, locals } = site;
    const around = scope && { machine, text: file.text, locals, scope: () => scope };
    return (around && linkAt(site, around, vocabulary)) ?? [];
  });
}

function linkAt(site: CallSite, around: Surroundings, { methods }: Vocabulary): WrittenLink | undefined {
  const called = methods.get(site.name)?.find(({ method }) => isCallOf(method, site, around));
  if (!called) return undefined;
  const { dialect, method } = called;
  const readings = (method.to === 'expression' ? readExpressionLink : readCall)(method, site, around);
  const owner = site.scope?.type && around.machine.compilation.symbolOf(site.scope.type);
  return { dialect, readings, owner, isInView: !site.scope };
}

function vocabularyOf(dialects: readonly Dialect[]): Vocabulary {
  return remember(vocabularies, dialects, () => {
    const methods = groupBy(
      dialects.flatMap((dialect) =>
        dialect.methods.flatMap((method) => method.names.map((name) => ({ name, dialect, method }))),
      ),
      ({ name }) => name,
    );
    return { methods, pattern: new RegExp(`\\b(?:${[...methods.keys()].join('|')})(?=\\s*[(<])`, 'g') };
  });
}
