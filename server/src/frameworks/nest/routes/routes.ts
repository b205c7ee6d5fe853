/** Joins a controller's routes: global prefix, version, module path, controller path and method path. */
import { joined } from '../../../languages/typescript/evaluation/values';
import { ANY_METHOD, type Demand, type Listing } from '../../../routing/route';
import { concat, derivedText, trim, type Traced } from '../../../text/traced';
import { routeOf } from '../../node/application';
import type { NodeRoute } from '../../node/model';
import { declaredPrefix, fromParts, type PathPart } from '../../node/paths';
import type { Action, Controller } from '../controllers/controllers';
import type { Hosts } from '../controllers/hosts';
import { NEST, type NestContext } from '../model';
import { withLeadingSlash } from '../startup/prefix';
import { versionedForms, type VersionedForm } from './versions';

/** How a controller is registered. */
export interface Registration extends Pick<NodeRoute, 'conditions' | 'unserved' | 'unresolved' | 'orderGroup'> {
  readonly controller: Controller;
  readonly modulePath: readonly PathPart[];
  readonly listings: readonly Listing[];
}

export function routesOf(context: NestContext, registration: Registration, hosts: Hosts): NodeRoute[] {
  const { controller, modulePath } = registration;
  return controller.paths.flatMap((outer) =>
    controller.actions.flatMap((action) => {
      const forms = versionedForms(context.machine, context.settings, [action.version, controller.version]);
      return action.paths.flatMap((own) =>
        forms.map((form) => routeFor(context, registration, hosts, action, [...modulePath, outer, own], form)),
      );
    }),
  );
}

function routeFor(
  { project, settings }: NestContext,
  registration: Registration,
  hosts: Hosts,
  action: Action,
  parts: readonly PathPart[],
  form: VersionedForm,
): NodeRoute {
  const { major, prefix, dialect } = settings;
  const append = (left: Traced, right: Traced): Traced => concat(trim(left, /\/$/), withLeadingSlash(right, major));
  const inner = parts.map(({ text }) => text).reduce(append, derivedText(''));
  const method = action.method ?? ANY_METHOD;
  const isExcluded = prefix?.excludes(method, inner.value);
  const outer = prefix && prefix.part.text.value !== '' && !isExcluded ? [prefix.part] : [];
  const whole = [...outer.map(({ text }) => text), ...(form.segment ? [form.segment.text] : []), inner].reduce(
    append,
    derivedText(declaredPrefix(project.declarations)),
  );
  const {
    written,
    conditions,
    notes = [],
  } = fromParts([...outer, ...parts], joined(registration.conditions, action.decorator.conditions));
  return routeOf(whole.value === '/' ? whole : trim(whole, /\/$/), dialect, {
    framework: NEST,
    methods: [method],
    at: parts.at(-1)?.at ?? action.decorator.at,
    handler: action.handler,
    written,
    conditions,
    notes: [...notes, ...(form.notes ?? [])],
    demands: demandsOf(hosts, form),
    filters: [hosts.filter ?? [], form.filter ?? []].flat(),
    listings: [action.listing, ...registration.listings],
    passesOn: action.passesOn,
    orderGroup: registration.orderGroup,
    guard: settings.doubt ?? (action.isConstrained ? 'its route constraints' : undefined),
    unserved: registration.unserved,
    unresolved:
      registration.unresolved ??
      (action.method === undefined ? 'Its HTTP method cannot be read from source.' : undefined) ??
      (outer.length > 0 && isExcluded === undefined
        ? 'Whether it is excluded from the global prefix cannot be read from source.'
        : undefined),
  });
}

function demandsOf({ samples }: Hosts, { demands }: VersionedForm): readonly Demand[] | undefined {
  if (samples.length === 0) return demands;
  return samples.flatMap((host) =>
    (demands?.length ? demands : [{}]).map((demand: Demand) => ({ ...demand, headers: { host, ...demand.headers } })),
  );
}
