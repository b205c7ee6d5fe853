/** Who may call a NestJS route: its guards are run on a request that has no credentials. */
import type { Machine } from '../../../languages/typescript/evaluation/machine';
import { elementsOf } from '../../../languages/typescript/evaluation/values';
import type { Access } from '../../../routing/route';
import type { Decorations } from '../../node/access/decorations';
import { classAt } from '../../node/driver/class-refs';
import { subjectOf } from '../../node/server/gaps';
import { replacesMethod } from '../controllers/lost-routes';
import type { NestHost } from '../nest-host';
import { openScene } from './scene';
import { verdictOf } from './verdicts';

/** Packages whose decorators add no guard. */
const BYSTANDERS = /^(@nestjs\/|nestjs-(zod|pino|cls|i18n|paginate|form-data|otel)$|@sentry\/|globalThis$)/;

export function accessOf(machine: Machine, decorations: Decorations, host: NestHost): Access {
  const { written, classes, base } = decorations;
  // What stands below a wrapper is put on the function that it replaces.
  const wrapper = written.find(({ scope, node }) => replacesMethod(machine, scope, node));
  const own = decorations.own.filter(({ at }) => !wrapper || at.start <= wrapper.node.start);
  const all = [...classes.toReversed().flat(), ...own];
  const isOpen =
    decorations.isOpen || base !== undefined || all.some(({ call }) => !BYSTANDERS.test(call.callee.module));
  const attached = all
    .filter(({ name }) => name === 'UseGuards')
    .flatMap(({ call, conditions }) =>
      call.arguments.flatMap((argument, index) =>
        elementsOf(argument).map(({ value, conditions: inner }) => ({
          name: subjectOf(machine, value, call.argumentSpans[index] ?? call.at),
          value,
          isSure: conditions.length + inner.length === 0,
        })),
      ),
    );
  const global = host.guards.map(({ ref, value, ...guard }) => ({
    ...guard,
    value: (ref && classAt(machine, ref)) ?? value,
  }));
  const verdicts = [...global, ...attached].map(({ name, value, isSure }) => {
    const scene = openScene(machine, { ...decorations, own, isOpen });
    const verdict = verdictOf(machine, value);
    return { by: [name, ...scene.read], verdict: verdict === 'refuses' && !isSure ? 'unknown' : verdict };
  });
  const namesOf = (kept: typeof verdicts): string[] => [...new Set(kept.flatMap((one) => one.by))];
  const refusing = verdicts.filter(({ verdict }) => verdict === 'refuses');
  // A guard that checks roles cannot be settled without a user, but is named for them.
  const further = verdicts.slice(global.length).filter(({ verdict }) => verdict === 'unknown');
  const withRoles = verdicts.filter(({ verdict, by: names }) => verdict === 'unknown' && names.length > 1);
  if (refusing.length > 0) return { kind: 'authorized', by: namesOf([...refusing, ...further, ...withRoles]) };
  const by = namesOf(verdicts.filter(({ verdict }) => verdict === 'unknown'));
  return { kind: by.length === 0 && !isOpen ? 'anonymous' : 'unknown', by };
}
