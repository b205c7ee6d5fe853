/** An endpoint's definition, as its `Configure`, its attributes, its groups and the global configurator fill it in. */
import type { TypeSymbol } from '../../../../languages/csharp/compilation';
import { knownString } from '../../../../languages/csharp/evaluation/built-ins/strings';
import { callBack } from '../../../../languages/csharp/evaluation/invocation';
import type { Machine } from '../../../../languages/csharp/evaluation/machine';
import { typeValueFor } from '../../../../languages/csharp/evaluation/names';
import { injectedObject, stateOf } from '../../../../languages/csharp/evaluation/objects';
import {
  flatValues,
  NULL,
  numberOf,
  stringValue,
  type Call,
  type Native,
  type Value,
} from '../../../../languages/csharp/evaluation/values';
import { lineageOf } from '../../../../languages/csharp/hierarchy';
import { placeOf } from '../../../../languages/csharp/syntax';
import type { WrittenTemplate } from '../../../../routing/route';
import type { Span } from '../../../../text/span';
import { concat, type Traced } from '../../../../text/traced';
import { ancestryOf, symbolOfUse, typeArgumentsOf } from '../../../dotnet/binding/generics';
import { conventionBuilder } from '../../startup/endpoints';
import { withMemberNames } from './member-routes';

export interface DefinedRoute {
  readonly text: Traced;
  /** Its groups' prefixes, outermost first, and then its own. */
  readonly written: readonly WrittenTemplate[];
  /** Nothing where they cannot be read. */
  readonly verbs: readonly string[] | undefined;
  readonly conditions: readonly string[];
}

const VERB = /^(Get|Post|Put|Patch|Delete|Head|Options|Connect|Trace|Query)$/;
const MOST_NESTED_GROUPS = 16;

export class Definition {
  routes: DefinedRoute[] = [];
  /** All the calls that bear on something other than its routes, such as `Roles` and `Version`. */
  readonly calls: Call[] = [];
  /** The calls made on its endpoints' builders, in `Options` and `Description`. */
  readonly conventions: Call[] = [];
  /** A `Group` call that comes before any route, and throws. */
  earlyGroup: Span | undefined;
  /** A group that is outside the workspace. */
  unreadGroup: string | undefined;
  private verbs: readonly string[] | undefined = [];
  private groupDepth = 0;

  readonly native: Native = {
    kind: 'native',
    types: ['EndpointDefinition'],
    get: (name) => this.member(name),
    otherCall: (call) => this.record(call),
  };

  /** `keyOf` gives the name by which a property of the request binds. */
  constructor(
    private readonly type: TypeSymbol,
    private readonly keyOf: (property: string) => string,
  ) {}

  last(...names: readonly string[]): Call | undefined {
    return this.calls.findLast(({ name }) => names.includes(name));
  }

  /** A call on the endpoint, on its definition, or in the constructor of one of its groups. */
  record(call: Call): Value {
    const { name, arguments: given, frame } = call;
    const [first, second] = given;
    if (name === 'Configure' && first && this.groupDepth > 0) {
      this.addPrefix({ text: frame.machine.textOf(first.value, first.at), at: placeOf(first.at), isPrefix: true });
      callBack(frame.machine, second, this.native);
    } else if (first?.value.kind === 'function' && (name === 'Options' || name === 'Description'))
      callBack(frame.machine, first, conventionBuilder(this.conventions));
    else if (name === 'Group') this.joinGroup(frame.machine, call.typeArguments[0], call.nameAt);
    else if (name === 'Verbs' || name === 'AdditionalVerbs') this.setVerbs(call);
    else if (name === 'Routes') this.setRoutes(call, this.verbs);
    else if (VERB.test(name) && first) this.setRoutes(call, (this.verbs = [name.toUpperCase()]));
    else this.calls.push(call);
    // `Version(2).DeprecateAt(4)` goes on with the definition.
    return name.endsWith('Version') || name === 'StartingRelease' ? this.native : NULL;
  }

  /** A group acts when it is joined, on the routes that are there by then. Its parent acts after it. */
  joinGroup(machine: Machine, group: { name: string; symbol?: TypeSymbol } | undefined, at: Span): void {
    const { compilation } = machine;
    if (this.routes.length === 0) this.earlyGroup ??= placeOf(at);
    const symbol = group?.symbol;
    const base = symbol && lineageOf(compilation, symbol).externalBase;
    if (!symbol || !/^(Sub)?Group$/.test(base ?? '') || this.groupDepth >= MOST_NESTED_GROUPS) {
      this.unreadGroup ??= group?.name;
      return;
    }
    this.groupDepth++;
    stateOf(machine, injectedObject(symbol));
    const external = ancestryOf(compilation, symbol).externalBase;
    const [parent] = external && base === 'SubGroup' ? typeArgumentsOf(external) : [];
    if (parent) this.joinGroup(machine, { name: parent.type.name, symbol: symbolOfUse(compilation, parent) }, at);
    this.groupDepth--;
  }

  /** Each call replaces the routes before it, unless it is made under a condition. */
  private setRoutes({ arguments: given, conditions, frame: { machine } }: Call, verbs: DefinedRoute['verbs']): void {
    const members = given.find(({ value }) => value.kind === 'function')?.value;
    const patterns = given.flatMap(({ value, at }) =>
      value.kind === 'function' ? [] : (value.kind === 'list' ? value.items : [value]).map((item) => ({ item, at })),
    );
    const added = patterns.map(({ item, at }): DefinedRoute => {
      const written = machine.textOf(item, at);
      const text = members?.kind === 'function' ? withMemberNames(written, members, this.keyOf) : written;
      const literal = patterns.length > 1 ? text.pieces[0]?.literal?.at : undefined;
      const own = literal?.file === at.file && at.start <= literal.start && literal.end <= at.end ? literal : at;
      return { text, written: [{ text, at: placeOf(own), isPrefix: false }], verbs, conditions };
    });
    const kept = this.routes.filter((route) => !conditions.every((condition) => route.conditions.includes(condition)));
    this.routes = [...kept, ...added];
  }

  private setVerbs({ name, arguments: given }: Call): void {
    const named = flatValues(given).map((value) => knownString(value)?.toUpperCase());
    const before = name === 'Verbs' ? [] : this.verbs;
    const verbs = before && named.every((verb) => verb !== undefined) ? [...before, ...named] : undefined;
    this.verbs = verbs;
    this.routes = this.routes.map((route) => ({ ...route, verbs }));
  }

  private addPrefix(prefix: WrittenTemplate): void {
    this.routes = this.routes.map((route) => {
      const slash = prefix.text.value.endsWith('/') || route.text.value.startsWith('/') ? '' : '/';
      return { ...route, text: concat(prefix.text, slash, route.text), written: [prefix, ...route.written] };
    });
  }

  /** What a configurator or a filter asks of it. */
  private member(name: string): Value | undefined {
    if (name === 'EndpointType') return { ...typeValueFor(this.type), isReflected: true };
    if (name === 'Routes') return { kind: 'list', items: this.routes.map(({ text }) => ({ kind: 'string', text })) };
    if (name === 'Verbs') return this.verbs && { kind: 'list', items: this.verbs.map((verb) => stringValue(verb)) };
    if (name !== 'EndpointTags') return undefined;
    const tags = this.calls.flatMap((call) => (call.name === 'Tags' ? flatValues(call.arguments) : []));
    return tags.length > 0 ? { kind: 'list', items: tags } : NULL;
  }
}

/** 0 stands for no version, and nothing for one that cannot be read. */
export function versionOf(definition: Definition, standard: number | undefined): number | undefined {
  const call = definition.last('Version', 'EndpointVersion', 'DontVersion');
  if (call?.name === 'DontVersion') return 0;
  const own = call ? numberOf(call.arguments[0]?.value) : 0;
  return own === 0 ? standard : own;
}
