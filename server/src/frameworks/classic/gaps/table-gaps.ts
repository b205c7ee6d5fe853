/** The gaps in a route table: entries that cannot be read in full, and attribute routes that nothing is seen to map. */
import { knownString } from '../../../languages/csharp/evaluation/built-ins';
import { isNull } from '../../../languages/csharp/evaluation/values';
import { placeOf } from '../../../languages/csharp/syntax';
import { ANY_PATH, describePaths, pathsUnder, type Reach } from '../../../routing/gap';
import { groupBy } from '../../../text/keyed';
import type { Span } from '../../../text/span';
import type { ClassicGap, Entry } from '../model';
import { tablesOf, type Registration, type StartUp } from '../startup/registrations';
import { constraintMapOf } from '../startup/resolver';
import { MAPPING_CALLS, mayMapAttributes } from '../table/mappings';
import { hasParameter } from '../table/targets';

export function tableGaps(startUp: StartUp, entries: readonly Entry[]): ClassicGap[] {
  const byRegistration = groupBy(entries, ({ registration }) => registration);
  return [
    ...tablesOf(startUp).flatMap(({ registrations }) =>
      registrations.filter(({ batch }) => !batch?.unserved).flatMap(gapsOf),
    ),
    ...[...byRegistration.keys()].flatMap((registration) => attributeGap(startUp, registration) ?? []),
    ...entries.filter(({ route }) => route.unserved === undefined).flatMap((entry) => entryGap(entry) ?? []),
  ];
}

/** Its template would fit every link, though code or defaults that cannot be read turn most away. */
export function hasUnreadUrls(entry: Entry): boolean {
  const { registration, route, direct, defaults } = entry;
  const isNameless =
    !direct && route.guard !== undefined && !hasParameter(entry, 'controller') && !defaults.has('controller');
  return registration.kind === 'pattern' && (isNameless || registration.makesOwnUrls === true);
}

function gapsOf(registration: Registration): ClassicGap[] {
  const { kind, call, name, framework } = registration;
  if (!call) return [];
  const text = knownString(name?.value);
  const codeOf = (at: Span): string => call.frame.machine.compilation.codeOf(at);
  const gaps: ClassicGap[] = [];
  if (name && text === undefined && !isNull(name.value)) {
    const subject = codeOf(name.at);
    const known =
      name.value.kind === 'string' && /(^|⟩)\w/.test(name.value.text.value) ? [name.value.text.value] : 'any';
    const message = `The name of this route, ${subject}, cannot be read from source.`;
    gaps.push({ kind: 'unknown-value', at: placeOf(name.at), subject, message, reach: { names: { route: known } } });
  }
  const added = kind === 'opaque' ? call.arguments.at(-1) : undefined;
  if (added) {
    const subject = (added.value.kind === 'object' && added.value.type?.name) || codeOf(added.at);
    const reach: Reach = {
      paths: [ANY_PATH],
      names: text ? { route: [text] } : {},
      faults: ['unreached-action', 'missing-value'],
    };
    const message = `${subject} matches requests by code of its own, so it may serve any path.`;
    gaps.push({ kind: 'unread-code', at: placeOf(added.at), subject, message, reach, framework });
  }
  return gaps;
}

function attributeGap(
  startUp: StartUp,
  { kind, call, batch, resolver, framework }: Registration,
): ClassicGap | undefined {
  if (kind !== 'attributes' || batch?.unserved) return undefined;
  if (call) {
    const message = `The constraint resolver of ${call.name} cannot be read in full, so it may know any name.`;
    return constraintMapOf(resolver).isComplete
      ? undefined
      : {
          kind: 'unread-code',
          at: placeOf(call.nameAt),
          subject: call.name,
          message,
          reach: { names: { constraint: 'any' } },
        };
  }
  const cause = batch?.name === framework ? startUp.escapes.find(mayMapAttributes) : undefined;
  return (
    cause && {
      kind: 'unread-code',
      at: placeOf(cause.nameAt),
      subject: cause.name,
      message: `No call to ${MAPPING_CALLS[framework]} was seen. ${cause.name} may make one, so the attribute routes are taken to be mapped.`,
      reach: { faults: ['missing-call'], names: { constraint: 'any' } },
      framework,
    }
  );
}

function entryGap(entry: Entry): ClassicGap | undefined {
  const { registration, route, targets, direct } = entry;
  const { framework, kind } = registration;
  const subject = route.name?.text ?? route.template.text.value;
  const gap = (message: string, reach: Reach): ClassicGap => ({
    kind: 'unread-code',
    at: route.at,
    subject,
    message,
    reach,
    framework,
  });
  if (direct?.unreadName) return gap('The name of this route cannot be read from source.', { names: { route: 'any' } });
  const makesUrls = hasUnreadUrls(entry);
  // As with routes that are made by reflection, not even its actions can be listed.
  if (kind === 'pattern' && route.guard !== undefined && targets.size === 0) {
    const paths = [/[{⟨]/.test(route.path) ? pathsUnder(route.path.replace(/[^/]*[{⟨].*/, '')) : route.path];
    return gap(`Where this route leads depends on ${route.guard}, so it may serve ${describePaths(paths)}.`, {
      paths,
      faults: makesUrls ? ['unreached-action', 'missing-value'] : ['unreached-action'],
    });
  }
  return makesUrls ? gap('This route makes its URLs by code of its own.', { faults: ['missing-value'] }) : undefined;
}
