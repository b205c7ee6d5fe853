/** What a front end sets for all its calls: variables of the environment, a default base, interceptors, and a proxy. */
import { isWithin } from '../../../text/paths';
import { concat, derivedText, slice, type Traced } from '../../../text/traced';
import { textOf, type Sources } from '../../sources';
import { readDotenv } from '../../typescript/dotenv';
import { readScript } from '../../typescript/reader';
import { keyName, type Node } from '../../typescript/syntax';
import { walk } from '../../typescript/walk';
import { isAbsolute, isAddress, isTest, joined, type Reading } from '../site';
import { newFollower } from './follower';
import { ownRoutesOf } from './own-routes';
import { frameFor, moduleFrame } from './names';
import { namesIn, type Outline } from './outline';
import { proxiesOf } from './proxies';
import type { ScriptSending } from './senders';
import { lazily, textsOf, type Value } from './values';

/** The later ones win. */
const SETTINGS_FILES = ['.env', '.env.local', '.env.development', '.env.development.local'];
const REQUEST_URL = /⟨[^⟩]*url⟩$/;

type Project = Pick<Reading, 'sources' | 'project'>;

export function settingsOf({ sources, project }: Project): Readonly<Record<string, string>> {
  return sources.derive(`settings ${project}`, (own) => {
    const all = new Map(SETTINGS_FILES.flatMap((name) => [...(own.read(`${project}/${name}`, readDotenv) ?? [])]));
    return Object.fromEntries([...all].filter(([, value]) => isAddress(value)));
  });
}

export function inSurroundings(reading: Reading, sendings: readonly ScriptSending[]): ScriptSending[] {
  return sendings.flatMap((sending) =>
    sending.urls.map((written): ScriptSending => {
      const { client, style } = sending;
      const isPlain = client.origin === 'page' && !isAbsolute(written) && !written.value.startsWith('⟨');
      if (!isPlain)
        return {
          ...sending,
          urls: [written],
          client: client.origin === 'page' ? { ...client, origin: 'unknown' } : client,
        };
      const isShared = style === 'angular' || (style === 'axios' && client.key === 'axios');
      const base = isShared ? sharedBase(reading, style) : undefined;
      const url = base === undefined ? written : joined(derivedText(base), written);
      // The library's one client may get its base from code that is out of sight.
      const mayHaveBase = client.mayHaveBase || (isShared && base === undefined);
      const path = url.value.replace(/^(?!\/)/, '/');
      const served = ownRoutesOf(reading).find(({ pattern }) => new RegExp(pattern).test(path));
      const isElsewhere = isAbsolute(url) || url.value.startsWith('⟨') || served?.isCatchAll;
      const origin = isElsewhere ? 'unknown' : served ? 'third-party' : 'page';
      return { ...sending, urls: [proxied(reading, url, path)], client: { ...client, origin, mayHaveBase } };
    }),
  );
}

/** A global of a view that no script of the workspace declares. Such a library knows of no base, and sends URLs as they are. */
export function isLoadedByTag({ sources, path }: Reading, callee: Value): boolean {
  const [name] =
    callee.kind === 'unknown' && !callee.at && /\.(cshtml|razor)$/.test(path) ? callee.label.split('.') : [];
  if (name === undefined || !/^\w+$/.test(name) || name === 'window') return false;
  return sources.derive(`global ${name}`, (own) => {
    const declaration = new RegExp(`\\b(?:(?:var|let|const|function|class)\\s+${name}\\b|${name}\\s*=[^=>])`);
    const paths = [...own.mentioning(name), ...own.roots.flatMap((root) => own.scriptsMentioning(name, root))];
    return !paths.some((each) => !each.endsWith('.cs') && declaration.test(own.read(each, textOf) ?? ''));
  });
}

function proxied(reading: Reading, url: Traced, path: string): Traced {
  const proxy = proxiesOf(reading, settingsOf).find(
    ({ folder, from }) => isWithin(folder, reading.path) && path.startsWith(from),
  );
  if (!proxy) return url;
  // What the proxy leaves as it is stays traced to its source.
  const isKept = proxy.to.endsWith(proxy.from) && url.value === path;
  const taken = proxy.from.length - (path.length - url.value.length);
  return isKept ? concat(proxy.to.slice(0, -proxy.from.length), url) : concat(proxy.to, slice(url, taken));
}

/** `axios.defaults.baseURL = …`, or the `url` of a request that an Angular interceptor clones. */
function sharedBase({ sources, project }: Project, style: 'angular' | 'axios'): string | undefined {
  return sources.derive(`base ${style} ${project}`, (own) => {
    const [word, pattern] =
      style === 'axios'
        ? ['baseURL', /axios\.defaults\.baseURL/i]
        : ['clone', /Interceptor[^]*\.clone\([^]{0,200}\burl\b/];
    const paths = [
      ...own.mentioning(word).filter((path) => isWithin(project, path)),
      ...own.scriptsMentioning(word, project),
    ];
    const found = paths.filter((path) => !isTest({ sources: own, path }) && pattern.test(own.read(path, textOf) ?? ''));
    const [only, other] = new Set(found.flatMap((path) => basesIn(own, project, path)));
    return other === undefined ? only : '⟨base⟩';
  });
}

function basesIn(sources: Sources, project: string, path: string): string[] {
  const script = readScript(sources, path);
  if (!script) return [];
  const top = moduleFrame(
    newFollower(sources, (name) => settingsOf({ sources, project })[name]),
    script,
  );
  const outlineAt = (outline: Outline, { start }: Node): Outline => {
    const inner = [...outline.inner.values()].find((each) => each.start <= start && start < each.end);
    return inner ? outlineAt(inner, { kind: 'other', children: [], start, end: start }) : outline;
  };
  const valuesOf = (node: Node): string[] =>
    textsOf(lazily(frameFor(top, outlineAt(top.outline, node)), node)()).map(({ value }) => value);
  const bases: string[] = [];
  walk(script.statements, (node) => {
    const [target, value] = node.kind === 'operation' && node.operator === '=' ? node.operands : [];
    if (target && value && namesIn(target)?.join('.').toLowerCase().endsWith('axios.defaults.baseurl'))
      bases.push(...valuesOf(value));
    const [changes] = node.kind === 'call' && namesIn(node.callee)?.at(-1) === 'clone' ? node.arguments : [];
    const url = changes?.kind === 'object' ? changes.properties.find(({ key }) => keyName(key) === 'url') : undefined;
    for (const each of url ? valuesOf(url.value) : [])
      bases.push(REQUEST_URL.test(each) ? each.replace(REQUEST_URL, '') : '⟨base⟩');
  });
  return bases.filter(Boolean);
}
