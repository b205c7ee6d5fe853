/** Joins a controller's routes: global prefix, version, module path, controller path and method path. */
import { contradicts, joined } from '../../../languages/evaluation/conditions';
import type { Demand } from '../../../routing/route';
import { concat, derivedText, type Traced } from '../../../text/traced';
import type { Declarations } from '../../framework';
import { routeOf } from '../../node/application';
import { detailsOf } from '../../node/driver/joining';
import type { Mounting } from '../../node/driver/model';
import type { NodeRoute } from '../../node/model';
import { declaredPrefix, impliedPath, withoutLastSlash, type PathPart } from '../../node/paths';
import type { NestAction, NestController } from '../controllers/controllers';
import { hostNamesOf, type HostNames } from '../controllers/hosts';
import { NEST } from '../model';
import type { NestHost } from '../nest-host';
import { withLeadingSlash } from '../startup/prefix';
import { versionedForms, type VersionedForm } from './versions';

export function routesOf(
  controller: NestController,
  mounting: Mounting,
  host: NestHost,
  declarations: Declarations,
): NodeRoute[] {
  const { settings } = host;
  const { major, dialect } = settings;
  const hosts = hostNamesOf(controller, major);
  const append = (left: Traced, right: Traced): Traced =>
    concat(withoutLastSlash(left), withLeadingSlash(right, major));
  const routesFor = (action: NestAction, parts: readonly PathPart[], form: VersionedForm): NodeRoute[] => {
    const inner = parts.map(({ text }) => text).reduce(append, derivedText(''));
    const versioned = [...(form.segment ? [form.segment.text] : []), inner];
    // Before NestJS 10, an exclusion is compared with the path that has the version.
    const compared = major < 10 ? versioned.reduce(append, derivedText('')) : inner;
    const isExcluded = settings.prefix?.excludes(action.method, compared.value);
    const prefixes = settings.prefix && !isExcluded ? settings.prefix.parts : [impliedPath(controller.at)];
    return prefixes.flatMap((prefix) => {
      const outer = prefix.text.value === '' ? [] : [prefix];
      const whole = [...outer.map(({ text }) => text), ...versioned].reduce(
        append,
        derivedText(declaredPrefix(declarations)),
      );
      const details = detailsOf(NEST, action, mounting, [...outer, ...parts]);
      const conditions = joined(joined(details.conditions, prefix.conditions), form.conditions ?? []);
      const isOpen = outer.length > 0 && isExcluded === undefined;
      if (contradicts(conditions)) return [];
      return routeOf(whole.value === '/' ? whole : withoutLastSlash(whole), dialect, {
        ...details,
        conditions,
        notes: [...(details.notes ?? []), ...(form.notes ?? [])],
        demands: demandsOf(hosts, form),
        filters: [hosts.filter ?? [], form.filter ?? []].flat(),
        guard: settings.doubt ?? (action.isConstrained ? 'its route constraints' : undefined),
        unresolved:
          details.unresolved ??
          (isOpen ? 'Whether it is excluded from the global prefix cannot be read from source.' : undefined),
      });
    });
  };
  return (mounting.paths ?? controller.paths).flatMap((outer) =>
    controller.actions.flatMap((action) =>
      versionedForms(settings, [action.version, controller.version]).flatMap((form) =>
        routesFor(action, [...mounting.prefixes, outer, action.path], form),
      ),
    ),
  );
}

function demandsOf({ samples }: HostNames, { demands }: VersionedForm): readonly Demand[] | undefined {
  if (samples.length === 0) return demands;
  return samples.flatMap((host) =>
    (demands?.length ? demands : [{}]).map((demand: Demand) => ({ ...demand, headers: { host, ...demand.headers } })),
  );
}
