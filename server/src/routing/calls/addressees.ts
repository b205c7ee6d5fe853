/** Whose calls those of one client are: the evidence of its base address, and of where they land. */
import { groupBy, remember, uniqueBy } from '../../text/keyed';
import { folderOf, foldersUp, isWithin } from '../../text/paths';
import { hasUnknown, unknownLabels } from '../../text/unknown';
import type { Application } from '../application';
import type { ClientCall } from './call';
import { isForeign, parseCalledUrl, resourceOf, type CalledUrl } from './called-url';
import { fitsOf, skippedPathOf, slipFitsOf, takesAnyPath, takesAnyResource, type Fit } from './fits';

export interface Addressee {
  /** Those that the calls may go to. */
  readonly applications: readonly Application[];
  /** Those of them that the evidence points to, the likeliest first. */
  readonly owners: readonly Application[];
  readonly trust: Trust;
  /** What stands between the URL as it is read and the routes, where the calls agree on it. */
  readonly reading?: Reading;
  /** How many of the different calls fit a route exactly. */
  readonly landed: number;
  /** How many fit one exactly, or but for a slip. */
  readonly agreeing: number;
  /** How many of the different calls are about each resource, by `resourceOf`. */
  readonly resources: ReadonlyMap<string, number>;
  /** Whether one of the owners serves the code that makes the calls. */
  readonly isAtHome: boolean;
}

/** `named` by its address, `firm` or `weak` by where its calls land, or `none`: they are someone else's. */
export type Trust = 'named' | 'firm' | 'weak' | 'none';

export interface Reading {
  /** How many segments a proxy takes off. */
  readonly dropped: number;
  /** The path that a base URL adds. */
  readonly added: string;
}

/** Those that it listens on in development. */
export type Ports = (application: Application) => readonly string[];

/** The applications in whose routes a call fits, with one reading. */
interface Vote extends Reading {
  readonly site: number;
  readonly application: Application;
  readonly isExact: boolean;
}

const AS_READ: Reading = { dropped: 0, added: '' };
/** So many calls that agree are no accident. */
const QUORUM = 3;
const FIRM_SHARE = 0.6;
/** Many services have some paths in common with any other, so a host that is spelt out needs more. */
const FOREIGN_QUORUM = 8;
const FOREIGN_SHARE = 0.85;
/** Words that do not tell one service from another. */
const COMMON_WORD = /^(api|apis|service|services|server|web|host|app|base|url|uri|address|http|env|config)$/;

const urls = new WeakMap<ClientCall, CalledUrl>();
const handlerFolders = new WeakMap<Application, ReadonlySet<string>>();

export function urlOf(call: ClientCall): CalledUrl {
  return remember(urls, call, () => parseCalledUrl(call.url.value, call.client.mayHaveBase));
}

/** The calls share their client, their host, and whether they have a base. */
export function addresseeOf(
  calls: readonly [ClientCall, ...ClientCall[]],
  all: readonly Application[],
  portsOf: Ports,
): Addressee {
  const [first] = calls;
  const url = urlOf(first);
  const { origin } = first.client;
  if (origin === 'third-party')
    return {
      applications: [],
      owners: [],
      trust: 'none',
      landed: 0,
      agreeing: 0,
      resources: new Map(),
      isAtHome: false,
    };
  const sites = sitesOf(calls);
  const about = groupBy(sites, ([first]) => (first ? resourceOf(first).join('/') : ''));
  const resources = new Map([...about].map(([resource, { length }]) => [resource, length]));
  const named = all.filter((application) => isNamedBy(application, url, portsOf));
  const byName = named.length > 0 ? tally(sites, named) : undefined;
  // Another program may use the same port in development.
  const isMisnamed = sites.length > QUORUM && (byName?.agreeing ?? 0) * 4 < sites.length;
  if (byName && !isMisnamed)
    return { ...byName, applications: named, owners: named, trust: 'named', resources, isAtHome: false };
  const { votes, reading, landed, agreeing } = tally(sites, all);
  const voted = [...groupBy(votes, ({ application }) => application)].sort(([, a], [, b]) => b.length - a.length);
  const homes = origin === 'page' ? all.filter((application) => serves(application, first)) : [];
  const hinted = voted.map(([application]) => application).filter((each) => isHintedAt(each, first));
  const owners = [...new Set([...homes, ...hinted, ...voted.map(([application]) => application)])];
  const earned = trustIn(first, agreeing, sites.length);
  // Calls that need several bases to land may land by accident.
  const trust = earned === 'firm' && origin === 'unknown' && !reading ? 'weak' : earned;
  const isOwn = origin !== 'unknown' && owners.length === 0;
  return {
    applications: all,
    owners: isOwn ? all : owners,
    trust,
    reading,
    landed,
    agreeing,
    resources,
    isAtHome: homes.length > 0,
  };
}

/** The URL as the application gets it. */
export function asReceived(url: CalledUrl, reading: Reading | undefined): CalledUrl {
  if (!reading) return url;
  const added = reading.added
    .replace(/\{[^/]*\}|:\w+/g, '⟨version⟩')
    .split('/')
    .slice(1);
  return { ...url, segments: [...added, ...url.segments.slice(reading.dropped)], hasBase: false };
}

function trustIn(call: ClientCall, agreeing: number, count: number): Trust {
  const share = agreeing / count;
  if (isForeign(urlOf(call))) return agreeing >= FOREIGN_QUORUM && share >= FOREIGN_SHARE ? 'firm' : 'none';
  if (agreeing >= QUORUM && share >= FIRM_SHARE) return 'firm';
  if (call.client.origin === 'unknown') return share >= 1 / 2 ? 'weak' : 'none';
  return count > QUORUM && share < 1 / 4 ? 'none' : 'weak';
}

/** The URLs of each place that makes a call, without the places that repeat another or spell out nothing. */
function sitesOf(calls: readonly ClientCall[]): CalledUrl[][] {
  const sites = [...groupBy(calls, ({ at }) => `${at.start} ${at.file}`).values()].map((same) =>
    same.map(urlOf).filter(({ segments }) => segments.some((text) => !hasUnknown(text) || /^\w/.test(text))),
  );
  return uniqueBy(
    sites.filter((site) => site.length > 0),
    (site) => site.map(({ segments }) => segments.join('/')).join(),
  );
}

/** The reading with the most votes. One that changes a URL which seems complete needs a quorum. */
function tally(
  sites: readonly (readonly CalledUrl[])[],
  applications: readonly Application[],
): Pick<Addressee, 'reading' | 'landed' | 'agreeing'> & { readonly votes: readonly Vote[] } {
  const poll = (dropped: number, hasBase?: true): Vote[] =>
    sites.flatMap((site, index) =>
      site.flatMap((url) => votesOf({ ...url, hasBase: hasBase ?? url.hasBase }, dropped, index, applications)),
    );
  const size = (votes: readonly Vote[]): number => new Set(votes.map(({ site }) => site)).size;
  const weight = (votes: readonly Vote[]): number => 2 * size(votes) + size(votes.filter(({ isExact }) => isExact));
  const best = (votes: readonly Vote[]): readonly Vote[] =>
    [...groupBy(votes, ({ dropped, added }) => `${dropped} ${added.toLowerCase()}`).values()]
      .map((same) => ({ same, weight: weight(same) }))
      .sort((a, b) => b.weight - a.weight || a.same[0].added.length - b.same[0].added.length)[0]?.same ?? [];
  const hasBase = sites[0]?.[0]?.hasBase ?? false;
  const all = poll(0);
  const plain = best(all);
  const isLost = size(plain) * 2 < sites.length && sites.length >= QUORUM;
  const other = isLost ? best([...(hasBase ? [] : poll(0, true)), ...poll(1), ...poll(2)]) : [];
  const votes = size(other) >= Math.max(QUORUM, sites.length / 2) && size(other) > 2 * size(plain) ? other : plain;
  // Calls that spread over several bases do not share one after all.
  const isAgreed = votes === other || !hasBase || (size(votes) >= QUORUM && size(votes) >= 0.8 * size(all));
  const { dropped, added } = votes[0] ?? AS_READ;
  const counted = isAgreed ? votes : all;
  const landed = size(counted.filter(({ isExact }) => isExact));
  return { votes: counted, reading: isAgreed ? { dropped, added } : undefined, landed, agreeing: size(counted) };
}

function votesOf(whole: CalledUrl, dropped: number, site: number, applications: readonly Application[]): Vote[] {
  const url = dropped > 0 ? { ...whole, segments: whole.segments.slice(dropped) } : whole;
  const telling = (find: (application: Application, url: CalledUrl) => readonly Fit[]): Fit[] =>
    applications
      .flatMap((each) => find(each, url))
      .filter((fit) => fit.literals > 0 && !takesAnyPath(fit.shape.route) && !takesAnyResource(fit.shape));
  const exact = telling(fitsOf);
  const voteFor = (fit: Fit, isExact: boolean): Vote => {
    const added = hasUnknown(fit.shape.route.path) ? '' : skippedPathOf(fit);
    return { site, application: fit.application, dropped, added, isExact };
  };
  const isSettled = exact.some(({ skipped }) => skipped === 0);
  return [
    ...exact.map((fit) => voteFor(fit, true)),
    ...(isSettled ? [] : telling(slipFitsOf)).map((fit) => voteFor(fit, false)),
  ];
}

/** By the port that it listens on, or by the name that service discovery or a container gives it: `catalog-api`. */
function isNamedBy(application: Application, url: CalledUrl, portsOf: Ports): boolean {
  const { host } = url;
  const { name } = application;
  if (host === undefined) return false;
  if (!isForeign(url)) return portsOf(application).some((port) => host.endsWith(`:${port}`));
  const words = tellingWords(host.replace(/:\d+$/, ''));
  return !host.includes('.') && words.length > 0 && tellingWords(name).join('').endsWith(words.join(''));
}

/** As `ORDERS_API_URL` hints at `Shop.Orders.Api`. */
function isHintedAt({ name }: Application, { url }: ClientCall): boolean {
  const [label = ''] = /^(\w+:\/\/)?⟨/.test(url.value) ? unknownLabels(url.value) : [];
  return tellingWords(label).includes(tellingWords(name).at(-1) ?? '');
}

function tellingWords(name: string): string[] {
  const words = name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z\d]+/g) ?? [];
  return words.map((word) => word.toLowerCase()).filter((word) => !COMMON_WORD.test(word));
}

/** A library's views are served by the applications that have its handlers. */
function serves(application: Application, { at, project }: ClientCall): boolean {
  const folders = remember(handlerFolders, application, () => {
    const own = new Set(application.routes.map(({ handler }) => folderOf(handler.at.file)));
    return new Set([...own].flatMap((folder) => [...foldersUp(folder)]));
  });
  return isWithin(application.folder, at.file) || (folders.has(project) && !isWithin(project, application.folder));
}
