/** The routes of one endpoint class: one for each template and verb, as the library maps them. */
import type { TypeSymbol } from '../../../../languages/csharp/compilation';
import { truthOf } from '../../../../languages/csharp/evaluation/values';
import { methodsOf } from '../../../../languages/csharp/hierarchy';
import { placeOf } from '../../../../languages/csharp/syntax';
import type { SetupFault } from '../../../../routing/fault';
import { ANY_PATH, type Gap } from '../../../../routing/gap';
import type { Input } from '../../../../routing/input';
import type { Handler, Route } from '../../../../routing/route';
import { parseAspNetTemplate } from '../../../../templates/aspnet/parser';
import { once, remember, uniqueBy } from '../../../../text/keyed';
import { limitGaps } from '../../../dotnet/limit-gaps';
import { withAccess } from '../../access';
import { demandsOf } from '../../demands';
import { endpointRoute } from '../../minimal-routes';
import type { CoreContext, CoreRoute, RouteSet } from '../../model';
import { guardOf } from '../../placement';
import type { Mapping } from '../../startup/host';
import { declaredByDefinition } from './access';
import { endpointBinding } from './binding';
import { requestTypeOf } from './classes';
import { configure, type Configured } from './configure';
import type { DefinedRoute } from './definition';
import { memberKeyOf, requestInputs, requestMembers, type RequestMember } from './request';
import type { Settings } from './settings';
import { fullTemplates } from './templates';

export interface EndpointUnit extends RouteSet {
  readonly faults: readonly SetupFault[];
  readonly gaps: readonly Gap[];
}

export function endpointUnit(
  context: CoreContext,
  type: TypeSymbol,
  mapping: Mapping,
  settings: Settings,
): EndpointUnit {
  const request = requestTypeOf(context.machine.compilation, type);
  const members = once(() => request && requestMembers(context.machine, request));
  const configured = configure(context, type, settings, (name) => {
    const member = members()?.find(({ declaration }) => declaration.syntax.name === name);
    return member ? memberKeyOf(member) : name;
  });
  const { machine, definition, refusal } = configured;
  const handler = handlerOf(context, type, configured, members);
  const form = formTypeOf(configured);
  const numbered = definition.routes.flatMap((own, index) =>
    fullTemplates(machine, settings, definition, own).map((defined) => ({ defined, index })),
  );
  const routes = numbered.flatMap(({ defined, index }) => {
    const { text, written } = defined;
    const template = { text, at: written.at(-1)?.at ?? handler.at, isPrefix: false };
    const conditions = [...mapping.conditions, ...configured.conditions, ...defined.conditions];
    const conventions = [...mapping.conventions, ...definition.conventions];
    return (defined.verbs ?? [undefined]).map((verb) => {
      const methods = verb === undefined ? undefined : [verb];
      const plain = endpointRoute(context, {
        ...mapping,
        conventions,
        conditions,
        template,
        methods,
        isFallback: false,
      });
      const unresolved =
        plain.unresolved ?? (definition.unreadGroup && `Its group ${definition.unreadGroup} cannot be read.`);
      const isVersioned = conventions.some(({ name }) => name === 'WithVersionSet');
      const route: CoreRoute = {
        ...plain,
        ...(form && { contentTypes: [form], demands: demandsOf(plain.hosts, [form]) }),
        handler,
        written: [...plain.written.slice(0, -1), ...written],
        name: plain.name ?? nameOf(type, settings, defined, verb, definition.routes.length > 1 ? index + 1 : ''),
        unresolved,
        unserved: plain.unserved ?? (refusal && `The ${refusal} of FastEndpoints leaves it out.`),
        guard: plain.guard ?? guardOf(unresolved) ?? (isVersioned ? 'the API version that is asked for' : undefined),
      };
      return withAccess(context, route, () => declaredByDefinition(configured, verb ?? '', conditions));
    });
  });
  const { constraints } = context;
  const checked = uniqueBy(routes, ({ at }) => `${at.file} ${at.start}`).flatMap(({ template, written }) =>
    written.map((each) => ({
      template: each.isPrefix ? parseAspNetTemplate(each.text) : template,
      written: each,
      constraints,
    })),
  );
  const gaps = [...limitGaps(machine), ...(routes.length === 0 && !refusal ? [unreadGap(type)] : [])];
  return { routes, templates: checked, faults: faultsOf(configured), gaps };
}

function handlerOf(
  { machine }: CoreContext,
  type: TypeSymbol,
  configured: Configured,
  members: () => readonly RequestMember[] | undefined,
): Handler {
  const { definition } = configured;
  const request = requestTypeOf(machine.compilation, type);
  const method = methodsOf(machine.compilation, type).find(({ declaration }) =>
    /^(Handle|Execute)Async$/.test(declaration.name),
  );
  const own = method?.owner === type ? method : undefined;
  const binding = endpointBinding({
    machine,
    type,
    request,
    members,
    hasOwnBinder: definition.last('RequestBinder') !== undefined || configured.packagedBase !== undefined,
  });
  const inputs = new WeakMap<Route, readonly Input[]>();
  return {
    name: `${type.name}.${method?.declaration.name ?? 'HandleAsync'}`,
    at: placeOf((own?.declaration ?? type.parts[0]).nameAt),
    declaration: placeOf(own?.scope.type ?? type.parts[0]),
    get parameters() {
      return binding.parameters;
    },
    binding,
    inputs: (route) =>
      remember(inputs, route, () =>
        request ? requestInputs(machine, request, route, formTypeOf(configured) !== undefined) : [],
      ),
  };
}

function formTypeOf({ definition }: Configured): string | undefined {
  const call = definition.last('AllowFileUploads', 'AllowFormData');
  const isEncoded = call?.name === 'AllowFormData' && truthOf(call.arguments[0]?.value);
  return call && (isEncoded ? 'application/x-www-form-urlencoded' : 'multipart/form-data');
}

/** The name that the library makes up, unless the application has a way of its own. */
function nameOf(
  type: TypeSymbol,
  settings: Settings,
  { verbs = [] }: DefinedRoute,
  verb: string = '',
  number: number | '' = '',
): CoreRoute['name'] {
  if (settings.has('Endpoints.NameGenerator') || settings.has('Endpoints.PrefixNameWithFirstTag')) return undefined;
  const [{ namespace, nameAt }] = type.parts;
  const nested = type.fullName.slice(namespace.name.length).replace(/^\./, '').replaceAll('.', '+');
  const isShort = truthOf(settings.get('Endpoints.ShortNames')?.value);
  const start = verbs.length > 1 ? verb.charAt(0) + verb.slice(1).toLowerCase() : '';
  return {
    text: `${start}${isShort ? type.name : namespace.name.replaceAll('.', '') + nested}${number}`,
    at: placeOf(nameAt),
  };
}

function faultsOf({ definition: { earlyGroup }, attributes, hasConfigure, refusal }: Configured): SetupFault[] {
  const verb = attributes.find(({ externalName }) => /^Http(Get|Post|Put|Patch|Delete)Attribute$/.test(externalName));
  const faults: SetupFault[] = [];
  if (hasConfigure && verb)
    faults.push({
      at: placeOf(verb.at),
      message: 'This endpoint has both a Configure method and a verb attribute, so the application throws at start-up.',
    });
  if (earlyGroup)
    faults.push({
      at: earlyGroup,
      message: 'The group is joined before the endpoint has a route, so the application throws at start-up.',
    });
  return refusal ? [] : faults;
}

function unreadGap({ name, parts: [{ nameAt }] }: TypeSymbol): Gap {
  const message = `No route could be read from the endpoint ${name}.`;
  return { kind: 'unread-code', at: placeOf(nameAt), subject: name, message, reach: { paths: [ANY_PATH] } };
}
