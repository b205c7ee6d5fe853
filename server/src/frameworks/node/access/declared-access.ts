/** Access in the frameworks where a decorator demands credentials, and others add middleware. */
import type { Machine } from '../../../languages/typescript/evaluation/machine';
import { elementsOf } from '../../../languages/typescript/evaluation/values';
import type { Access } from '../../../routing/route';
import type { Applied } from '../decorators';
import { subjectOf } from '../server/gaps';
import { conductOf } from '../server/middleware';
import { stringsOf, type Decorations } from './decorations';

export interface AccessDecorators {
  /** The packages whose other decorators have no say in it. */
  readonly packages: RegExp;
  /** Those that demand credentials. Their strings are schemes and roles. */
  readonly demands?: readonly string[];
  /** One that, on a method or its class, lifts what is demanded further out. */
  readonly waiver?: string;
  /** Those that take middleware, each with the index of its first one. */
  readonly middleware: Readonly<Record<string, number>>;
}

/** Decorators of dependency injection and of documentation. */
const BYSTANDERS =
  /^(inversify|inversify-binding-decorators|typedi|tsyringe|routing-controllers-openapi|swagger-express-ts|class-validator|class-transformer)$/;

/** `outermost` are the schemes that the application's configuration demands of every route. */
export function declaredAccess(
  machine: Machine,
  { own, classes, isOpen }: Decorations,
  table: AccessDecorators,
  outermost: readonly string[] = [],
): Access {
  const { packages, demands = [], waiver } = table;
  const levels = [own, classes[0] ?? []];
  const deciding = levels.findIndex((level) => level.some(({ name }) => name === waiver || demands.includes(name)));
  const demanding = levels[deciding]?.filter(({ name }) => demands.includes(name)) ?? [];
  const by = deciding < 0 ? outermost : demanding.flatMap(({ call }) => stringsOf(call.arguments));
  if (demanding.some(({ conditions }) => conditions.length === 0) || (deciding < 0 && by.length > 0))
    return { kind: 'authorized', by };
  const all = [...own, ...classes.flat()];
  const refusing = refusingMiddleware(machine, all, table);
  // Whether a base class's demand holds for its heirs differs between versions.
  const isForeign = ({ name, call }: Applied): boolean =>
    demands.includes(name) ? deciding < 0 : !packages.test(call.callee.module) && !BYSTANDERS.test(call.callee.module);
  const isSure = !isOpen && demanding.length + refusing.length === 0 && !all.some(isForeign);
  return { kind: isSure ? 'anonymous' : 'unknown', by: [...new Set([...by, ...refusing])] };
}

/** The names of the middleware that these decorators add, and that may turn a request away. */
export function refusingMiddleware(
  machine: Machine,
  decorators: readonly Applied[],
  { middleware }: AccessDecorators,
): string[] {
  return decorators.flatMap(({ name, call }) =>
    call.arguments.flatMap((argument, index) => {
      if (index < (Object.hasOwn(middleware, name) ? (middleware[name] ?? 0) : Infinity)) return [];
      const values = elementsOf(argument).filter(({ value }) => conductOf(machine, value).refuses);
      return values.map(({ value, place }) =>
        subjectOf(machine, value, place?.item ?? call.argumentSpans[index] ?? call.at),
      );
    }),
  );
}
