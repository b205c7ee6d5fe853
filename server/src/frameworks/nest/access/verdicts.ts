/** Runs a guard on the open scene. */
import { construct } from '../../../languages/typescript/evaluation/calls';
import type { Machine } from '../../../languages/typescript/evaluation/machine';
import { lineageOf, propertyOf } from '../../../languages/typescript/evaluation/members';
import {
  elementsOf,
  listOfValues,
  primitive,
  unknown,
  type ClassValue,
  type External,
  type Instance,
  type Value,
} from '../../../languages/typescript/evaluation/values';
import { declaredNames, keyName } from '../../../languages/typescript/syntax';
import { stringsOf } from '../../node/access/decorations';
import { Trial, type Ending } from '../../node/access/trial';
import { CONTEXT, REFLECTOR, SCENE } from './scene';

export type Verdict = 'admits' | 'refuses' | 'unknown';

export function verdictOf(machine: Machine, guard: Value): Verdict {
  const type = guard.kind === 'object' ? guard.of : guard;
  if (!type) return 'unknown';
  const self = type.kind === 'class' ? instanceOf(machine, type, guard) : type;
  const endings = new Trial(machine, self, (callee, trial, depth) =>
    packageEndings(machine, self, callee, trial, depth),
  ).call(propertyOf(machine, self, 'canActivate'), [CONTEXT], 0);
  if (!endings.includes('true')) return 'refuses';
  return endings.every((ending) => ending === 'true') ? 'admits' : 'unknown';
}

/** Its `Reflector` is the scene's, and its other providers are unknown. */
function instanceOf(machine: Machine, type: ClassValue, given: Value): Instance {
  const members = lineageOf(machine, type).flatMap(({ node }) => node.members);
  const initialiser = members.find(({ role }) => role === 'constructor')?.value;
  const providers = (initialiser?.kind === 'function' ? initialiser.parameters : []).map(({ type: name, target }) =>
    name === 'Reflector' ? REFLECTOR : unknown(declaredNames(target).join()),
  );
  const self = construct(machine, type, listOfValues(providers).items);
  for (const { key, type: name } of members)
    if (name === 'Reflector') self.properties.set(keyName(key) ?? '', REFLECTOR);
  for (const [name, value] of given.kind === 'object' ? given.properties : [])
    if (self.properties.get(name) !== REFLECTOR) self.properties.set(name, value);
  return self;
}

function packageEndings(
  machine: Machine,
  self: Value,
  callee: External,
  trial: Trial,
  depth: number,
): Ending[] | undefined {
  if (callee.module === SCENE) return ['true', 'false'];
  const isGuard = callee.name.endsWith('.canActivate');
  if (isGuard && callee.module === '@nestjs/throttler') return ['true'];
  if (!isGuard || callee.module !== '@nestjs/passport') return undefined;
  let made: External | undefined = callee;
  while (made && made.name !== 'AuthGuard()') made = made.parent;
  const given = made?.call?.arguments ?? [];
  const strategies = stringsOf(given);
  if (strategies.length < elementsOf(given[0]).length) return ['true', 'throw'];
  if (strategies.includes('anonymous')) return ['true'];
  // Passport finds no user, and a guard's own `handleRequest` may put up with that.
  const handle = propertyOf(machine, self, 'handleRequest');
  if (handle.kind !== 'function') return ['throw'];
  return trial
    .call(handle, [primitive(null), primitive(false), unknown('info'), CONTEXT], depth + 1)
    .map((ending) => (ending === 'throw' ? ending : 'true'));
}
