/** The proxies of development servers: Vite's, webpack's, Angular's, Nuxt's, `http-proxy-middleware` and Next.js's rewrites. */
import { folderOf, isWithin } from '../../../text/paths';
import type { SourceFile } from '../../../text/span';
import { derivedText } from '../../../text/traced';
import { hasUnknown } from '../../../text/unknown';
import type { Sources } from '../../sources';
import { readJson } from '../../typescript/manifests';
import { parseScriptText, readScript } from '../../typescript/reader';
import { keyName, type Node, type NodeOf, type ScriptFile } from '../../typescript/syntax';
import { childrenOf } from '../../typescript/walk';
import type { Reading } from '../site';
import { newFollower } from './follower';
import { frameFor, moduleFrame } from './names';
import { lazily, text, textsOf, type Frame, type Value } from './values';

/** A path that starts with `from` is sent on with `to` in its place. */
export interface Proxy {
  /** Where the calls that it gets are written. */
  readonly folder: string;
  readonly from: string;
  /** With the origin, where that is known. */
  readonly to: string;
}

type Project = Pick<Reading, 'sources' | 'project'>;

const CONFIGURATION =
  /\/(?:(?:vite|vue|nuxt|next|quasar|rsbuild|rspack|craco|webpack[\w.]*)\.config[\w.]*|proxy[.-]conf[\w.-]*|setupProxy)\.(?:[mc]?[jt]s|json)$/;
const ENDINGS = ['.json', '.js', '.ts', '.mjs', '.mts', '.cjs'];
/** Where a prefix ends in a glob, a regex or a pattern of Next.js. */
const WILD = /\/?(?:[*:(]|\.[*+]).*$/;
const REST = '/⟨rest⟩';

/** The longest prefix first. */
export function proxiesOf(
  reading: Project,
  settingsOf: (project: Project) => Readonly<Record<string, string>>,
): readonly Proxy[] {
  const { project } = reading;
  return reading.sources.derive(`proxies ${project}`, (sources) => {
    const paths = configurationFiles(sources).filter((path) => isWithin(project, path));
    const found = paths.flatMap((path) => {
      const script = path.endsWith('.json') ? sources.read(path, jsonAsScript) : readScript(sources, path);
      const folder = folderOf(path).replace(/\/(src|config|build)$/, '');
      const follower = newFollower(sources, (name) => settingsOf({ sources, project })[name]);
      const top = script && moduleFrame(follower, script);
      return top
        ? script.statements.flatMap((node) => proxiesIn(top, node, [])).map((each) => ({ folder, ...each }))
        : [];
    });
    const { proxy } = readJson(sources, `${project}/package.json`) ?? {};
    const whole = typeof proxy === 'string' ? [{ folder: project, from: '/', to: `${proxy.replace(/\/$/, '')}/` }] : [];
    return [...found, ...whole].sort((a, b) => b.from.length - a.from.length);
  });
}

function configurationFiles(sources: Sources): readonly string[] {
  return sources.derive('proxy-files', (own) =>
    ENDINGS.flatMap((ending) => own.pathsEnding(ending)).filter((path) => CONFIGURATION.test(path)),
  );
}

/** `around` are the prefixes that the enclosing property or call names. */
function proxiesIn(frame: Frame, node: Node, around: readonly string[]): Omit<Proxy, 'folder'>[] {
  if (node.kind === 'function') {
    const inner = frameFor(frame, frame.outline.inner.get(node));
    return node.body.flatMap((each) => proxiesIn(inner, each, []));
  }
  if (node.kind === 'call') {
    const [first] = node.arguments;
    const own = first && first.kind !== 'object' && first.kind !== 'function' ? prefixesIn(lazily(frame, first)()) : [];
    return childrenOf(node).flatMap((each) => proxiesIn(frame, each, own.length > 0 ? own : around));
  }
  if (node.kind !== 'object') return childrenOf(node).flatMap((each) => proxiesIn(frame, each, []));
  const option = (...names: string[]): Value | undefined => {
    const value = node.properties.find(({ key }) => names.includes(keyName(key) ?? ''))?.value;
    return value && lazily(frame, value)();
  };
  const [target, destination] = [
    option('target'),
    option('destination') ?? (around.length > 0 ? option('proxy') : undefined),
  ];
  const own = option('context', 'pathFilter', 'source');
  const prefixes = own ? prefixesIn(own) : around;
  if (destination) return prefixes.map((from) => ({ from, to: pathOf(destination) ?? from }));
  if (target && prefixes.length > 0)
    return prefixes.map((from) => ({ from, to: originOf(target) + rewritten(frame, node, from) }));
  return node.properties.flatMap(({ key, value }) => {
    const prefix = prefixesIn(text([derivedText(keyName(key) ?? '')]));
    const given = prefix.length > 0 ? lazily(frame, value)() : undefined;
    const plain = given?.kind === 'object' && value.kind !== 'object' ? given.get('target') : given;
    if (plain?.kind !== 'text' || !/^https?:/.test(plain.texts[0]?.value ?? '')) return proxiesIn(frame, value, prefix);
    return prefix.map((from) => ({ from, to: originOf(plain) + from }));
  });
}

function rewritten(frame: Frame, { properties }: NodeOf<'object'>, from: string): string {
  const node = properties.find(({ key }) => /^(rewrite|pathRewrite)$/.test(keyName(key) ?? ''))?.value;
  if (!node) return from;
  const head = from.replace(/\/$/, '');
  const withEnd = (path: string): string =>
    (path.endsWith(REST) ? path.slice(0, -REST.length) : '⟨rewritten⟩') + from.slice(head.length);
  if (node.kind === 'object') {
    const rules = node.properties.map(
      ({ key, value }) => [(keyName(key) ?? '').replace(/^\^|\\/g, ''), value] as const,
    );
    const [start, value] = rules.find(([each]) => (head + REST).startsWith(each)) ?? [];
    if (start === undefined) return rules.some(([each]) => /[^\w/-]/.test(each)) ? withEnd('') : from;
    return withEnd(
      value?.kind === 'string' ? (value.text.value + (head + REST).slice(start.length)).replace(/^\/*/, '/') : '',
    );
  }
  const rewrite = lazily(frame, node)();
  const result =
    rewrite.kind === 'function' ? frame.follower.invoke(rewrite, [() => text([derivedText(head + REST)])]) : rewrite;
  return withEnd(textsOf(result)[0]?.value.replace(/^\/*/, '/') ?? '');
}

function prefixesIn(value: Value): string[] {
  if (value.kind === 'array') return value.items.flatMap((item) => prefixesIn(item()));
  const texts = value.kind === 'text' ? value.texts.map((each) => each.value.replace(/^\^|\\/g, '')) : [];
  return texts.filter((each) => /^\/\w/.test(each)).map((each) => each.replace(WILD, ''));
}

/** With any path of its own. Of several, as an environment chooses among them, none is sure. */
function originOf(target: Value): string {
  const [only, other] = textsOf(target).map(({ value }) => value.replace(/\/$/, ''));
  return only && !other && /^https?:\/\//.test(only) && !hasUnknown(only) ? only : '';
}

/** `http://localhost:5000/v1/:path*` gives all before `/:path*`. */
function pathOf(destination: Value): string | undefined {
  return textsOf(destination)[0]?.value.replace(/\/(:[a-z]|\*).*$/i, '');
}

function jsonAsScript({ path, text: json }: SourceFile): ScriptFile | undefined {
  return parseScriptText({ path: `${path}.ts`, text: `(${json}\n)` });
}
