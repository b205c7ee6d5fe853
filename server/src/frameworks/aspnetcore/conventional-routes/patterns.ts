/** Reads `MapControllerRoute` and its kin: the pattern, and the defaults and constraints given beside it. */
import { scopeOf } from '../../../languages/csharp/compilation';
import { knownString } from '../../../languages/csharp/evaluation/built-ins';
import { newFrame } from '../../../languages/csharp/evaluation/frame';
import { argumentAt, type ArgumentValue, type Call } from '../../../languages/csharp/evaluation/values';
import { lineageOf } from '../../../languages/csharp/hierarchy';
import { statementAround } from '../../../languages/csharp/listing';
import { placeOf } from '../../../languages/csharp/syntax';
import { inlineConstraints } from '../../../routing/inline-constraints';
import type { RouteName, WrittenTemplate } from '../../../routing/route';
import { parseAspNetTemplate } from '../../../templates/aspnet/parser';
import { parametersOf } from '../../../templates/tree';
import { startOf } from '../../../text/span';
import { derivedText, slice, type Traced } from '../../../text/traced';
import { constraintBeside, methodsBeside } from '../../dotnet/constraints/constraint-objects';
import { writtenTemplate } from '../../dotnet/methods';
import { entriesOf } from '../../dotnet/route-values';
import { descriptorsOf } from '../controllers/action-routes';
import type { Controller } from '../controllers/controller';
import type { CoreContext, Pattern } from '../model';
import { place } from '../placement';
import type { Mapping } from '../startup/host';

const DEFAULT_PATTERN = '{controller=Home}/{action=Index}/{id?}';

/** In the order in which they are mapped. */
export function patternsOf(
  context: Pick<CoreContext, 'machine' | 'constraints'>,
  mappings: readonly Mapping[],
): Pattern[] {
  return mappings.flatMap((mapping) => patternOf(context, mapping) ?? []);
}

/** Controllers that belong to no project and have no start-up code around them get the default route. */
export function servedPatterns(context: CoreContext, controllers: readonly Controller[]): readonly Pattern[] {
  const { host, project, patterns } = context;
  const isBare = project.style === 'loose' && !host.hasStartUp && host.mappings.length === 0;
  return isBare ? patternsOf(context, assumedMappings(context, controllers)) : patterns;
}

/** The default route, as if it were mapped just before the first controller that has no attribute route at all. */
function assumedMappings({ machine }: CoreContext, controllers: readonly Controller[]): Mapping[] {
  const needy = controllers.find(
    ({ type, actions }) =>
      lineageOf(machine.compilation, type).externalBase === 'Controller' &&
      actions.length > 0 &&
      actions.flatMap(descriptorsOf).every(({ written }) => written.length === 0),
  );
  if (!needy) return [];
  const [declaration] = needy.type.parts;
  const at = startOf(declaration);
  const frame = newFrame(machine, scopeOf(declaration));
  const call = {
    name: 'MapDefaultControllerRoute',
    at,
    nameAt: at,
    typeArguments: [],
    arguments: [],
    frame,
    conditions: [],
  };
  return [{ call, group: { conventions: [] }, conventions: [], conditions: [] }];
}

function patternOf(
  { machine, constraints: table }: Pick<CoreContext, 'machine' | 'constraints'>,
  mapping: Mapping,
): Pattern | undefined {
  const given = argumentsOf(mapping.call);
  if (!given?.written) return undefined;
  const { written, name, area } = given;
  const placement = place(mapping.group, parseAspNetTemplate(written.text), [written]);
  const { template } = placement;
  const [beside, restrictions] = [given.defaults, given.constraints].map(entriesOf);
  const defaults = new Map<string, Traced>();
  for (const [key, { value, at }] of [...(area ? [['area', area] as const] : []), ...(beside ?? [])])
    defaults.set(key, machine.textOf(value, at));
  for (const { name: key, defaultValue } of parametersOf(template))
    if (defaultValue) defaults.set(key.toLowerCase(), slice(template.text, defaultValue.start, defaultValue.end));
  const constraints = inlineConstraints(template, table);
  const methods = restrictions?.map(([, { value }]) => methodsBeside(value)).find(Boolean);
  for (const [key, { value }] of restrictions ?? [])
    if (!methodsBeside(value)) constraints.set(key, [...(constraints.get(key) ?? []), ...constraintBeside(value)]);
  return {
    mapping,
    written,
    placement,
    listings: [statementAround(machine.compilation.file(mapping.call.at.file), mapping.call.at) ?? []].flat(),
    name,
    defaults,
    defaultsBeside: new Map(beside),
    constraints,
    methods,
    isReadable: beside !== undefined && restrictions !== undefined,
  };
}

interface PatternArguments {
  readonly written?: WrittenTemplate;
  readonly name?: RouteName;
  readonly area?: ArgumentValue;
  readonly defaults?: ArgumentValue;
  readonly constraints?: ArgumentValue;
}

function argumentsOf(call: Call): PatternArguments | undefined {
  if (call.name === 'MapDefaultControllerRoute' || call.name === 'UseMvcWithDefaultRoute') {
    const at = placeOf(call.nameAt);
    return { written: { text: derivedText(DEFAULT_PATTERN, at), at, isPrefix: false }, name: { text: 'default', at } };
  }
  if (!/^Map(Area)?(Controller)?Route$/.test(call.name)) return undefined;
  const shift = Number(call.name.includes('Area'));
  const name = argumentAt(call.arguments, 0, 'name');
  const text = knownString(name?.value);
  const pattern = argumentAt(call.arguments, 1 + shift, 'pattern', 'template');
  return {
    written: pattern && writtenTemplate(call, pattern, false),
    name: name && text ? { text, at: placeOf(name.at) } : undefined,
    area: shift ? argumentAt(call.arguments, 1, 'areaName') : undefined,
    defaults: argumentAt(call.arguments, 2 + shift, 'defaults'),
    constraints: argumentAt(call.arguments, 3 + shift, 'constraints'),
  };
}
