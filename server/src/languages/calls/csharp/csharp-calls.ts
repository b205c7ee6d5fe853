/** The calls of a C# file, or of the code in a Razor file. Each belongs to the place that spells its URL. */
import type { ClientCall } from '../../../routing/calls/call';
import { HTTP_METHODS } from '../../../routing/request';
import { escapeRegex } from '../../../text/patterns';
import { scopeOf, type Compilation } from '../../csharp/compilation';
import { heldBy } from '../../csharp/locals';
import { dottedName, placeOf, type Expression, type TypeDeclaration } from '../../csharp/syntax';
import { textOf } from '../../sources';
import {
  callsOf,
  declaredClient,
  literalsOf,
  withLostPaths,
  type DeclaredClient,
  type Reading,
  type Sending,
  type Spelling,
} from '../site';
import { methodIn } from '../texts';
import { calledName, outlineOfCode, receiverOf, type Invocation, type Run } from './bodies';
import { calleeRun } from './callees';
import { callOf, SENDING, wrapperNames } from './candidates';
import { compilationOf, MOST_STEPS, newRun, runsIn } from './runs';
import { declaredBy, sentAt, type Sent } from './senders';
import { textsOf } from './urls';

export function csharpCalls(reading: Reading): ClientCall[] {
  const { sources, path, project } = reading;
  const worth = worthReading(reading);
  const text = sources.read(path, textOf) ?? '';
  if (!worth.test(text) && !text.includes('interface')) return [];
  const compilation = compilationOf(sources);
  const interfaces = compilation.file(path)?.types.filter(({ kind }) => kind === 'interface') ?? [];
  return [
    ...runsIn(compilation, path, project, worth).flatMap((run) => callsIn(reading, run)),
    ...interfaces.flatMap((type) => interfaceCalls(reading, compilation, type)),
  ];
}

/** Code without a match holds no call. */
export function worthReading({ sources, declared }: Reading): RegExp {
  const [wrappers, names] = [wrapperNames(sources), Object.keys(declared).map(escapeRegex)];
  const patterns = [SENDING.source, ...(wrappers.length > 0 ? [callOf(wrappers).source] : []), ...names];
  return new RegExp(patterns.join('|'));
}

export function callsIn(reading: Reading, start: Run): ClientCall[] {
  const wrappers = wrapperNames(reading.sources);
  const text = reading.sources.read(reading.path, textOf) ?? '';
  let covered = 0;
  return start.outline.sites.flatMap(({ node, locals }) => {
    // The strings inside a call's URL are no URLs of their own.
    if (node.end <= covered) return [];
    const run = { ...start, locals, budget: { steps: MOST_STEPS } };
    const call = node.kind === 'call' ? node : undefined;
    const names = call ? [calledName(call), dottedName(receiverOf(call) ?? call)?.replace(/.*\./, '') ?? ''] : [];
    const name = names.find((each) => declaredClient(reading, each)) ?? start.scope.type?.name ?? '';
    const direct = sentAt(run, node);
    const isWrapped = call && direct.every(({ isCertain }) => !isCertain) && wrappers.includes(calledName(call));
    const followed = isWrapped ? through(run, call, wrappers) : [];
    const declared = call && names.includes(name) ? declaredClient(reading, name) : undefined;
    const sent = followed.length > 0 ? followed : direct;
    const sendings =
      call && declared && (sent.length === 0 || declared.url !== undefined) ? asDeclared(run, call, declared) : sent;
    if (sendings.length === 0) return [];
    const urls =
      sendings === direct
        ? direct.map(({ url }) => url)
        : (call?.arguments.slice(0, 4).map(({ value }) => value) ?? []);
    const spellings = spellingsOf(run, urls);
    const rest = (): string => text.slice(node.start, Math.min(start.outline.end, node.end + 600));
    const calls = callsOf(
      reading,
      name,
      spellings,
      sendings === followed ? withLostPaths(spellings, followed) : sendings,
      rest,
    );
    covered = calls.reduce((last, { at }) => Math.max(last, at.end), covered);
    return calls.filter(({ isCertain, url }) => isCertain || url.value.includes('/'));
  });
}

function through(run: Run, call: Invocation, wrappers: readonly string[]): Sent[] {
  const callee = calleeRun(run, call, textsOf);
  return (callee?.outline.sites ?? []).flatMap(({ node, locals }) => {
    const inner = { ...run, ...callee, locals };
    const direct = run.budget.steps > 0 ? sentAt(inner, node) : [];
    const isWrapped = direct.length === 0 && node.kind === 'call' && wrappers.includes(calledName(node));
    return isWrapped && --run.budget.steps > 0 ? through(inner, node, wrappers) : direct;
  });
}

function asDeclared(run: Run, call: Invocation, { url = 0 }: DeclaredClient): Sending[] {
  const given = call.arguments.find(({ name }, index) => url === (typeof url === 'number' ? index : name))?.value;
  const verb = /^(Get|Post|Put|Patch|Delete)/.exec(calledName(call))?.[1]?.toUpperCase();
  const named = call.arguments.flatMap(({ value }) => methodIn(textsOf(run, value)) ?? []);
  const method = named.find((each) => HTTP_METHODS.includes(each)) ?? verb;
  const client = { key: '', origin: 'workspace', mayHaveBase: true } as const;
  return given ? [{ method, urls: textsOf(run, given), client, isCertain: true }] : [];
}

function interfaceCalls(reading: Reading, compilation: Compilation, type: TypeDeclaration): ClientCall[] {
  return type.methods.flatMap((method) => {
    const run = newRun(compilation, reading.project, scopeOf(type), outlineOfCode([]));
    const sent = declaredBy(run, method);
    return callsOf(
      reading,
      type.name,
      spellingsOf(
        run,
        sent.map(({ url }) => url),
      ),
      sent,
      () => '',
    );
  });
}

function spellingsOf(run: Run, nodes: readonly Expression[]): Spelling[] {
  return nodes.flatMap((node) => {
    const texts = textsOf(run, node).filter((text) => literalsOf(text).length > 0);
    const built = heldBy(run.locals, node)?.value;
    return texts.length > 0 ? [{ at: placeOf(node), builtAt: built && placeOf(built), texts }] : [];
  });
}
