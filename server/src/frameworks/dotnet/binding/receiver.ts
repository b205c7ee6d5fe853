/** One parameter or property that a .NET binder fills. What needs its type looked up is found when it is asked for. */
import { codeAt } from '../../../languages/csharp/code-search';
import { placeOf } from '../../../languages/csharp/syntax';
import type { Origin, Rebinding, Receiver } from '../../../routing/binding';
import { encloses, type Edit, type Span } from '../../../text/span';
import type { Traced } from '../../../text/traced';
import { hasUnknown } from '../../../text/unknown';
import { infersSources, isApiController, whenMissing, type Emptiness, type Site } from './binders';
import { bindTo, changeType, rebind } from './edits';
import { BODY, hasAttribute, markerOf, ORIGINS, type Marker } from './markers';
import { mayHaveBinder } from './settings';
import {
  bindableMembers,
  emptyValueOf,
  isNullableType,
  isValueType,
  shapeOf,
  symbolOf,
  typeNameOf,
  type Declaration,
} from './types';

export const NEVER_ROUTE = /^(From(Keyed)?Services|AsParameters|BindNever)$/;

const MARKS: Readonly<Record<string, Receiver['mark']>> = {
  FromRoute: 'route',
  FromUri: 'url',
  custom: 'binder',
  AsParameters: 'group',
};

export class DeclaredReceiver implements Receiver {
  readonly name: string;
  readonly at: Span;
  readonly type: string | undefined;
  readonly key: Traced | undefined;
  readonly marker: string | undefined;
  readonly mark: Receiver['mark'];
  readonly isOptional: boolean;
  private knownShape: Receiver['shape'] | undefined;

  constructor(
    private readonly site: Site,
    readonly declaration: Declaration,
    private readonly attribute: Marker | undefined,
    readonly model?: DeclaredReceiver,
  ) {
    const { name, nameAt, type } = declaration.syntax;
    this.name = name;
    this.at = placeOf(nameAt);
    this.type = type && typeNameOf(type);
    this.key = attribute?.key;
    this.marker = attribute?.name;
    this.mark = attribute && (MARKS[attribute.name] ?? 'other');
    this.isOptional = hasDefault(declaration) || isNullableType(type);
  }

  get shape(): Receiver['shape'] {
    return (this.knownShape ??= shapeOf(this.site.machine.compilation, this.declaration));
  }

  get origin(): Origin | undefined {
    return originOf(this.site, this.declaration, this.attribute, this.model);
  }

  get source(): Receiver['source'] {
    if (NEVER_ROUTE.test(this.marker ?? '') || this.origin || this.shape === 'model') return 'other';
    return this.marker === 'FromRoute' && (this.shape === 'simple' || this.site.kind === 'minimal')
      ? 'route'
      : 'inferred';
  }

  get whenMissing(): string | undefined {
    const { site, declaration, model } = this;
    if (model ? model.mark === 'group' : !('isProperty' in declaration.syntax))
      return whenMissing(site, this.emptiness);
    // Of a model's properties only MVC's validation asks, and `[Required]` is content with a number's zero.
    const isValidated = site.kind === 'mvc' && model !== undefined && !this.emptiness.isValueType;
    return isValidated ? whenMissing(site, this.emptiness) : undefined;
  }

  get whenUnbound(): string | undefined {
    return this.site.kind === 'in-process' ? 'the host cannot bind it and does not load the function' : undefined;
  }

  get emptiness(): Emptiness {
    return emptinessOf(this.site, this.declaration);
  }

  get hasDefault(): boolean {
    return hasDefault(this.declaration);
  }

  get emptyValue(): string | undefined {
    return emptyValueOf(this.site.machine.compilation, this.declaration);
  }

  /** A form's value comes before the route's, and [ApiController] sends what the template lacks to the query string. */
  prefersRouteToQuery(methods: readonly string[]): boolean {
    return !isApiController(this.site) && isForGet(this.site, this.declaration, methods);
  }

  sample(): string | undefined {
    const parts = symbolOf(this.site.machine.compilation, this.declaration)?.parts;
    return parts?.find(({ kind }) => kind === 'enum')?.fields[0]?.name;
  }

  isRead(): boolean {
    return isRead(this.site, this.name, this.model);
  }

  isUnparsable(): boolean {
    const { compilation } = this.site.machine;
    const symbol = this.shape === 'model' ? symbolOf(compilation, this.declaration) : undefined;
    const isPlain = symbol?.parts.every(({ bases, attributes }) => bases.length + attributes.length === 0) === true;
    return isPlain && (this.site.kind === 'minimal' || !mayHaveBinder(compilation, symbol.name));
  }

  hasInferredSource(): boolean {
    return this.site.kind === 'minimal' || infersSources(this.site);
  }

  bindTo(name: string): Edit | undefined {
    if (this.shape === 'model' || this.model?.origin === BODY || hasUnknown(name)) return undefined;
    return bindTo(this.site, this.declaration, this.attribute, name);
  }

  rebind(change: Rebinding): Edit | undefined {
    return rebind(this.site, this.declaration, this.attribute, change);
  }

  changeType(name: string): Edit | undefined {
    return changeType(this.declaration, name);
  }
}

/** A property's initialiser is a default unless it is null, or the empty text that `[Required]` refuses. */
export function emptinessOf({ machine: { compilation } }: Site, declaration: Declaration): Emptiness {
  const { syntax } = declaration;
  const isDemanded = hasAttribute(declaration, /^(Bind)?Required$/);
  const initial = 'isProperty' in syntax && syntax.value ? compilation.codeOf(syntax.value).trim() : 'null';
  const isEmpty = /^(null|default)!?$/.test(initial) || (isDemanded && /^(""|[sS]tring\.Empty)$/.test(initial));
  return {
    at: syntax,
    isValueType: isValueType(compilation, declaration),
    isNullable: isNullableType(syntax.type),
    hasDefault: hasDefault(declaration) || !isEmpty,
    isDemanded,
  };
}

function hasDefault({ syntax }: Declaration): boolean {
  return 'defaultValue' in syntax && syntax.defaultValue !== undefined;
}

/** Nothing where a route value can reach it. A body is deserialised whole, whatever its properties ask for. */
function originOf(
  site: Site,
  declaration: Declaration,
  marker: Marker | undefined,
  model: Receiver | undefined,
): Origin | undefined {
  const { machine, kind } = site;
  if (model?.origin === BODY) return BODY;
  if (marker && marker.name !== 'Bind') return ORIGINS.get(marker.name);
  if (model && model.marker !== 'AsParameters') return model.origin;
  if ('isProperty' in declaration.syntax && !model) return undefined;
  if (shapeOf(machine.compilation, declaration) !== 'model') return undefined;
  if (kind === 'minimal' || kind === 'webapi') return BODY;
  const symbol = infersSources(site) ? symbolOf(machine.compilation, declaration) : undefined;
  // A model in which some property names its source is not inferred to be the body.
  return symbol && !bindableMembers(machine.compilation, symbol).some((member) => markerOf(machine, member))
    ? BODY
    : undefined;
}

function isForGet({ kind, methods }: Site, { syntax }: Declaration, httpMethods: readonly string[]): boolean {
  if (kind !== 'page') return httpMethods.every((method) => method === 'GET');
  if ('isProperty' in syntax)
    return syntax.attributes.some(({ properties }) => properties.some(({ name }) => name === 'SupportsGet'));
  return methods.some(({ code }) => 'name' in code && code.name.startsWith('OnGet') && encloses(code, syntax));
}

function isRead({ machine, methods }: Site, name: string, model: Receiver | undefined): boolean {
  const wanted = model ? `${model.name}.${name}` : name;
  return methods.some(({ code }) => {
    const start = code.parameters.at(-1)?.end ?? code.start;
    const paths = codeAt(machine.compilation, { ...placeOf(code), start }).match(/\w+(?:[?!]?\.\w+)?/g) ?? [];
    return paths.some((path) => (model ? path.replace(/[?!]/, '') : path.split(/\W/, 1)[0]) === wanted);
  });
}
