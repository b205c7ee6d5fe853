/** What gives a controller routes that its own decorators do not show. */
import type { Machine } from '../../../languages/typescript/evaluation/machine';
import { baseOf, lineageOf } from '../../../languages/typescript/evaluation/members';
import { codeOf, spanIn } from '../../../languages/typescript/evaluation/scope';
import { GLOBALS, type ClassValue } from '../../../languages/typescript/evaluation/values';
import type { Gap } from '../../../routing/gap';
import { calleeOf } from '../../node/decorators';

/** Packages whose decorators declare routes, and which of them do. */
const ROUTING_DECORATORS: Readonly<Record<string, RegExp>> = {
  '@nestjsx/crud': /^Crud$/,
  '@dataui/crud': /^Crud$/,
  '@rewiko/crud': /^Crud$/,
  '@nestjs-library/crud': /^Crud$/,
  'nestjs-mongoose-crud': /^Crud$/,
  '@ts-rest/nest': /^(TsRest|TsRestHandler|Api)$/,
  '@orpc/nest': /^Implement$/,
  '@nestia/core': /^(TypedRoute|EncryptedRoute)\./,
};

export function controllerGaps(machine: Machine, type: ClassValue): Omit<Gap, 'reach'>[] {
  const lineage = lineageOf(machine, type);
  const decorated = lineage.flatMap(({ scope, node }) =>
    [node, ...node.members]
      .flatMap(({ decorators }) => decorators)
      .flatMap((decorator): Omit<Gap, 'reach'>[] => {
        const callee = calleeOf(machine, scope, decorator);
        if (callee.kind !== 'external' || !Object.hasOwn(ROUTING_DECORATORS, callee.module)) return [];
        const message = `${callee.module} gives ${type.name} routes that are not read.`;
        const isRouting = ROUTING_DECORATORS[callee.module]?.test(callee.name);
        return isRouting ? [{ kind: 'package', at: spanIn(scope, decorator), subject: type.name, message }] : [];
      }),
  );
  return [...decorated.slice(0, 1), ...unreadBase(machine, type.name, lineage.at(-1) ?? type)];
}

function unreadBase(machine: Machine, name: string, last: ClassValue): Omit<Gap, 'reach'>[] {
  const base = baseOf(machine, last);
  if (
    !base ||
    base.kind === 'class' ||
    !last.node.base ||
    (base.kind === 'external' && [GLOBALS, 'events', '@willsoto/nestjs-prometheus'].includes(base.module))
  )
    return [];
  const kind = base.kind === 'external' ? 'package' : 'unread-code';
  const message = `${name} may inherit routes from ${codeOf(last.scope, last.node.base)}, which cannot be read.`;
  return [{ kind, at: spanIn(last.scope, last.node.base), subject: name, message }];
}
