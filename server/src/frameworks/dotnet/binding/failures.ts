/** Parameters whose binding fails whatever the template says. */
import { lineageOf } from '../../../languages/csharp/hierarchy';
import { keyOf } from '../../../routing/binding';
import { isFunction, type Site } from './binders';
import { BODY } from './markers';
import type { DeclaredReceiver } from './receiver';
import { membersOf } from './receivers';
import { mayBeService } from './settings';
import { bindableMembers, shapeOf, symbolOf, type Declaration } from './types';

const BODILESS_METHOD = /^(GET|DELETE|HEAD|OPTIONS|TRACE|CONNECT)$/;
/** The container gives any `IEnumerable<T>`, and an array of simple values is read from the query string. */
const COLLECTION = /^(I?(ReadOnly)?(List|Collection|Dictionary)|HashSet|ISet)$/;
/** Types that are often registered as an instance, by code that does not name them. */
const SERVICE_NAME =
  /(Services?|Settings|Options|Config\w*|Context|Client|Provider|Factory|Manager|Handler|Repository|Store|State|Cache|Accessor|Info|User|Db)$/;

/** A minimal API infers a body for a type that is no service and cannot be parsed, and refuses to for these methods. */
export function refusedBodies(
  site: Site,
  parameters: readonly DeclaredReceiver[],
  methods: readonly string[],
): DeclaredReceiver[] {
  if (site.kind !== 'minimal' || !methods.some((method) => BODILESS_METHOD.test(method))) return [];
  return parameters.filter(({ mark, declaration, type = '' }) => !mark && isData(site, declaration, type));
}

function isData({ machine: { compilation } }: Site, declaration: Declaration, type: string): boolean {
  const written = declaration.syntax.type;
  if (!written || SERVICE_NAME.test(type) || /^I[A-Z]/.test(COLLECTION.test(type) ? '' : type)) return false;
  const element = { ...declaration, syntax: { ...declaration.syntax, type: { ...written, isArray: false } } };
  const symbol = symbolOf(compilation, element);
  if (!symbol) return COLLECTION.test(type) && !mayBeService(compilation, type);
  if (shapeOf(compilation, element) !== 'model') return false;
  const { classes, externalBase, outsideNames } = lineageOf(compilation, symbol);
  const parts = classes.flatMap((each) => each.parts);
  // What has behaviour, or depends on an interface, may be registered by a scan of the assembly.
  const members = bindableMembers(compilation, symbol);
  return (
    externalBase === undefined &&
    [...outsideNames].every((name) => /^I(Request|Query|Command)$/.test(name)) &&
    parts.every(({ methods, attributes }) => methods.length + attributes.length === 0) &&
    members.length > 0 &&
    members.every(({ syntax }) => !/^I(?!List|Enumerable|Collection|ReadOnly)[A-Z]/.test(syntax.type?.name ?? '')) &&
    !mayBeService(compilation, symbol.name)
  );
}

/**
 * When a request has a key with a model parameter's name, the binder looks for `model.Make` and no longer for `Make`.
 * It asks only the source that the parameter is marked with.
 */
export function prefixClashes(site: Site, parameters: readonly DeclaredReceiver[]): DeclaredReceiver[] {
  if (site.kind === 'minimal' || isFunction(site)) return [];
  const { sources } = site.machine.compilation;
  return parameters.flatMap((model) => {
    const { marker = 'FromQuery', key, name, type = '' } = model;
    if (key || !/^From(Query|Form|Route|Uri)$/.test(marker)) return [];
    // Most models have no such property, which shows without parsing them.
    const spellings = [name, name.charAt(0).toUpperCase() + name.slice(1)];
    const homes = sources.declaring(type);
    if (!homes.some((path) => spellings.some((word) => sources.mentions(path, word)))) return [];
    if (model.shape !== 'model' || model.origin === BODY) return [];
    return membersOf(site, model).filter(
      (member) =>
        keyOf(member).toLowerCase() === name.toLowerCase() &&
        member.shape === 'simple' &&
        (member.marker === undefined || member.marker === model.marker || (!model.marker && member.mark === 'route')),
    );
  });
}
