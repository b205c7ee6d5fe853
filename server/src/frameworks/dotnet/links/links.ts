/** Finds the links of a .NET application, file by file and only when they are asked for. */
import type { Compilation } from '../../../languages/csharp/compilation';
import { Machine } from '../../../languages/csharp/evaluation/machine';
import { readRazor, type RazorFile } from '../../../languages/razor/file';
import { textOf } from '../../../languages/sources';
import { isFault, type Link, type Links } from '../../../routing/links/link';
import type { Route } from '../../../routing/route';
import { once, remember } from '../../../text/keyed';
import type { Project } from '../projects/projects';
import type { Dialect, LinkMethod } from './dialect';
import { isCallOf, readCall } from './reading/calls';
import { readExpressionLink } from './reading/expressions';
import type { Reading } from './reading/reading';
import { sitesInCode, sitesInView, type CallSite } from './reading/sites';
import type { Surroundings } from './reading/surroundings';
import { isLinkTag, readTag } from './reading/tags';
import { Callers, type Occasions } from './resolution/ambient';
import { Catalogue } from './resolution/catalogue';
import { choicesFor } from './resolution/choices';
import { resolve, valuesDuring } from './resolution/resolution';
import { razorFilesOf, scopeOfView, tagHelperFault } from './views';

/** Such names are too common to search for alone. */
const COMMON = /^(Action|Link|Page|Route)$/;
const URL_WORDS = ['Url', 'Html', 'IUrlHelper', 'UrlHelper', 'GetUrlHelper'];

const patterns = new Map<string, RegExp>();

export class DotNetLinks implements Links {
  private readonly found = new Map<string, readonly Link[]>();
  private readonly resolvers = new Map<Dialect, { catalogue: Catalogue; callers: Callers }>();
  private readonly views = once(() => razorFilesOf(this.compilation.sources, this.projects, '.cshtml'));
  private readonly names = once(() => [
    ...new Set(this.dialects.flatMap(({ methods }) => methods.flatMap(({ names }) => names))),
  ]);
  private readonly machine: Machine;

  constructor(
    private readonly compilation: Compilation,
    private readonly projects: readonly Project[],
    private readonly routes: readonly Route[],
    private readonly dialects: readonly Dialect[],
  ) {
    this.machine = new Machine(compilation, { words: [] });
  }

  all(): readonly Link[] {
    const { compilation } = this;
    const common = this.names().filter((name) => COMMON.test(name));
    const paths = new Set([
      ...compilation.pathsMentioning(...this.names().filter((name) => !COMMON.test(name))),
      ...URL_WORDS.flatMap((word) => compilation.sources.mentioning(word)).filter((path) =>
        common.some((name) => compilation.sources.mentions(path, name)),
      ),
      ...this.views().keys(),
    ]);
    return [...paths].flatMap((path) => this.inFile(path));
  }

  inFile(path: string): readonly Link[] {
    return remember(this.found, path, () => (path.endsWith('.cs') ? this.inCode(path) : this.inView(path)));
  }

  private inCode(path: string): Link[] {
    const { compilation, machine } = this;
    const pattern = this.pattern();
    const hasOne = compilation.assemblyOf(path) && (compilation.sources.read(path, textOf)?.search(pattern) ?? -1) >= 0;
    const file = hasOne ? compilation.file(path) : undefined;
    return (file ? sitesInCode(file, pattern) : []).flatMap((site) => {
      const { scope, locals, nameAt } = site;
      if (!scope) return [];
      const around = { machine, text: file?.text ?? '', locals, scope: () => scope };
      return this.linkAt(site, around, (callers) =>
        callers.ofCode(nameAt, scope.type && compilation.symbolOf(scope.type)),
      );
    });
  }

  private inView(path: string): Link[] {
    const { sources } = this.compilation;
    const project = path.endsWith('.cshtml') ? this.views().get(path) : undefined;
    const text = (project && sources.read(path, textOf)) ?? '';
    const file = text.includes('asp-') || text.search(this.pattern()) >= 0 ? sources.read(path, readRazor) : undefined;
    if (!project || !file) return [];
    const around = { machine: this.machine, text: file.text, scope: once(() => scopeOfView(sources, file, project)) };
    const known = new Map<Callers, Occasions>();
    const occasions = (callers: Callers): Occasions => remember(known, callers, () => callers.ofView(path));
    const calls = sitesInView(file, this.pattern()).flatMap((site) => this.linkAt(site, around, occasions));
    const dialect = this.dialects.find(({ hasTagHelpers }) => hasTagHelpers);
    const tags = dialect
      ? this.tagsIn(file, project, around).flatMap((tag) => this.linkOf(dialect, [tag], occasions))
      : [];
    return [...calls, ...tags];
  }

  /** Where the tag helpers are off, the first tag stands for all. */
  private tagsIn(file: RazorFile, project: Project, around: Surroundings): Reading[] {
    const tags = file.tags.filter(isLinkTag).map((tag) => readTag(file, tag, around));
    const [first] = tags;
    const problem = first && tagHelperFault(this.compilation.sources, file, project, first.whole);
    return first && problem ? [{ ...first, problem }] : tags;
  }

  private linkAt(site: CallSite, around: Surroundings, occasions: (callers: Callers) => Occasions): Link[] {
    const isCalled = (method: LinkMethod): boolean => isCallOf(method, site, around);
    for (const dialect of this.dialects) {
      const method = dialect.methods.find(isCalled);
      if (!method) continue;
      const readings =
        method.to === 'expression'
          ? readExpressionLink(method, site, around, this.resolver(dialect).catalogue.table)
          : readCall(method, site, around);
      return this.linkOf(dialect, readings, occasions);
    }
    return [];
  }

  /** A call that can be read in several ways has a fault only if each of them has. */
  private linkOf(dialect: Dialect, readings: readonly Reading[], occasionsOf: (callers: Callers) => Occasions): Link[] {
    const reading = readings.find(({ hasUnreadValues }) => hasUnreadValues) ?? readings[0];
    if (!reading) return [];
    const { catalogue, callers } = this.resolver(dialect);
    const occasions = once(() => occasionsOf(callers));
    const outcome = once(() => {
      const own = resolve(catalogue, reading, occasions);
      const others = isFault(own) ? readings.filter((other) => other !== reading) : [];
      return others.map((other) => resolve(catalogue, other, occasions)).find((other) => !isFault(other)) ?? own;
    });
    const choices: Link['choices'] = (role) => {
      const [ambient = new Map<string, string>()] = reading.usesAmbient ? occasions().ambients : [];
      const values = valuesDuring(reading, ambient);
      const local = choicesFor(catalogue, reading, role, new Map([['area', ambient.get('area') ?? ''], ...values]));
      const isLocal = new Set(local.map(({ name }) => name));
      return [...local, ...choicesFor(catalogue, reading, role, values).filter(({ name }) => !isLocal.has(name))];
    };
    return [{ outcome, choices, ...reading }];
  }

  private resolver(dialect: Dialect): { catalogue: Catalogue; callers: Callers } {
    return remember(this.resolvers, dialect, () => {
      const catalogue = new Catalogue(dialect.table());
      return { catalogue, callers: new Callers(this.compilation, catalogue, this.routes) };
    });
  }

  /** The same object for the same names, since calls are cached by it. */
  private pattern(): RegExp {
    const names = this.names().join('|');
    return remember(patterns, names, () => new RegExp(`\\b(?:${names})(?=\\s*[(<])`, 'g'));
  }
}
