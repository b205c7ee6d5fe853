/** Tells which handler of one revision is which of the other. A rename or a move to another file makes no other handler. */
import type { Handler, Route } from '../../routing/route';
import { shapesOf } from '../../routing/shapes/shapes';
import { groupBy, once } from '../../text/keyed';
import { spanKey } from '../../text/span';
import type { Pair } from './change';
import { Pairing, type Likeness } from './pairing';
import { outlinesOf, signatureOf } from './signatures';

export interface Table {
  readonly routes: readonly Route[];
  textOf(path: string): string;
}

/** A method with its routes, or a lambda with one of them. */
interface Unit {
  readonly routes: readonly [Route, ...Route[]];
  readonly handler: Handler;
  /** Whether other methods of its revision have its name. */
  readonly hasNamesakes: boolean;
  /** Its parameters and body, without white space. */
  readonly code: () => string;
}

/** Shorter code, such as `() => Ok()`, is often the same in handlers that have nothing to do with each other. */
const TELLING_CODE = { method: 60, lambda: 25 };

/** A number for each route of both tables, which is the same where the handler is. */
export function handlerNumbers(tables: Pair<Table>): Map<Route, number> {
  const pairing = new Pairing({ before: unitsOf(tables.before), after: unitsOf(tables.after) })
    .by(named(file, signatures), named(file, code), named(signatures), named(outlines), named(code))
    .byUnique(named(file, parameterTypes), named(alone), lambda(routeName))
    .by(lambda(signatures, code));
  // Where no lambda was edited, their code tells them apart better than their URLs, which may have been swapped.
  const [before, after] = [pairing.left.before, pairing.left.after].map((left) => [...left].flatMap(lambda(code)));
  if (before?.sort().join() === after?.sort().join()) pairing.byUnique(lambda(code, isTaken(pairing.left.after)));
  pairing.by(signatures, outlines).byUnique(all(methods, code, isTelling), lambda(methods, code, lastLiteral));
  const groups = [
    ...pairing.pairs.map((pair) => [pair.before, pair.after]),
    ...[...pairing.left.before, ...pairing.left.after].map((unit) => [unit]),
  ];
  return new Map(groups.flatMap((units, number) => units.flatMap(({ routes }) => routes.map((one) => [one, number]))));
}

function unitsOf(table: Table): Unit[] {
  const groups = groupBy(table.routes, (route) =>
    route.handler.isAnonymous ? route : `${route.handler.name} ${spanKey(route.handler.at)}`,
  );
  const byName = groupBy(groups.values(), ([{ handler }]) => handler.name);
  return [...groups.values()].map((routes) => {
    const [{ handler }] = routes;
    const { at, declaration, isAnonymous } = handler;
    const text = (): string => table.textOf(declaration.file).slice(isAnonymous ? at.start : at.end, declaration.end);
    const hasNamesakes = byName.get(handler.name)?.length !== 1;
    return { routes, handler, hasNamesakes, code: once(() => text().replace(/\s+/g, '')) };
  });
}

/** The keys of each part, joined in every way. */
function all(...parts: readonly Likeness<Unit>[]): Likeness<Unit> {
  return (unit) =>
    parts.reduce<string[]>((keys, part) => keys.flatMap((key) => part(unit).map((own) => `${key}\n${own}`)), ['']);
}

function named(...parts: readonly Likeness<Unit>[]): Likeness<Unit> {
  return all(({ handler }) => (handler.isAnonymous ? [] : [handler.name]), ...parts);
}

function lambda(...parts: readonly Likeness<Unit>[]): Likeness<Unit> {
  return all(({ handler }) => (handler.isAnonymous ? [''] : []), ...parts);
}

/** Holds for a unit whose URL one of these has. */
function isTaken(units: ReadonlySet<Unit>): Likeness<Unit> {
  const taken = new Set([...units].flatMap(signatures));
  return (unit) => (signatures(unit).some((signature) => taken.has(signature)) ? [''] : []);
}

const file: Likeness<Unit> = ({ handler }) => [handler.at.file];
const code: Likeness<Unit> = (unit) => [unit.code()];
const alone: Likeness<Unit> = ({ hasNamesakes }) => (hasNamesakes ? [] : ['']);
const signatures: Likeness<Unit> = ({ routes }) => routes.map(signatureOf);
const outlines: Likeness<Unit> = ({ routes }) => routes.flatMap(outlinesOf);
const methods: Likeness<Unit> = ({ routes }) => routes.flatMap((route) => route.methods);
const routeName: Likeness<Unit> = ({ routes }) => routes.flatMap(({ name }) => name?.text ?? []);
const parameterTypes: Likeness<Unit> = ({ handler }) => [handler.parameters.map(({ type }) => type).join()];

const isTelling: Likeness<Unit> = (unit) =>
  unit.code().length >= TELLING_CODE[unit.handler.isAnonymous ? 'lambda' : 'method'] ? [''] : [];

const lastLiteral: Likeness<Unit> = ({ routes: [route] }) =>
  (shapesOf(route)[0]?.slots ?? []).flatMap((slot) => (slot.kind === 'literal' ? [slot.text] : [])).slice(-1);
