/** Patterns whose defaults name no controller or action, or one that does not exist. */
import { methodsOf } from '../../../languages/csharp/hierarchy';
import { receiversOf } from '../../../routing/binding';
import type { MissingTarget } from '../../../routing/fault';
import { isRoutable } from '../../../routing/shapes/shapes';
import { soleParameter } from '../../../templates/tree';
import { listOf } from '../../../text/prose';
import { closestNames } from '../../../text/spelling';
import { derivedText } from '../../../text/traced';
import { controllersFor, controllersNamed } from '../controllers/lookup';
import { TITLES, type ClassicApplication, type Entry } from '../model';
import { hasParameter } from '../table/targets';

export function missingTargets(application: ClassicApplication): Omit<MissingTarget, 'kind'>[] {
  const { entries, context } = application;
  return entries
    .filter(
      ({ registration: { kind, framework }, route }) =>
        kind === 'pattern' && context.selectors[framework].length === 0 && !route.guard && isRoutable(route),
    )
    .flatMap(
      (entry) =>
        missingValue(application, entry) ??
        missingController(application, entry) ??
        missingAction(application, entry) ??
        unusableTargets(entry) ??
        [],
    );
}

/** A named route may be there only to make URLs for something else to serve. */
function missingValue(
  { context: { machine } }: ClassicApplication,
  entry: Entry,
): Omit<MissingTarget, 'kind'> | undefined {
  const { registration, route, defaults } = entry;
  const keys = registration.framework === 'mvc5' ? ['controller', 'action'] : ['controller'];
  const lacking = keys.filter((key) => !hasParameter(entry, key) && !defaults.get(key)?.text);
  const [key] = lacking;
  if (!key || route.template.errors.length > 0) return undefined;
  const hasHandler = (registration.call?.arguments.length ?? 0) > 4 && registration.framework === 'webapi';
  const mayBeForLinks =
    lacking.length === keys.length &&
    machine.compilation.pathsMentioning('RouteUrl', 'RouteLink', 'RedirectToRoute', 'Link').length > 0;
  if (hasHandler || mayBeForLinks) return undefined;
  const end = registration.framework === 'mvc5' ? 'fail with 500' : 'get 404';
  const message = `Neither the template nor the defaults give '${key}', so requests for this route ${end}.`;
  return { at: route.at, name: derivedText(''), message, candidates: [] };
}

function missingController({ context }: ClassicApplication, entry: Entry): Omit<MissingTarget, 'kind'> | undefined {
  const { registration } = entry;
  const { framework } = registration;
  const { text, written, at } = entry.defaults.get('controller') ?? {};
  if (!text || !written || !at || controllersFor(context, registration, text).length > 0) return undefined;
  const candidates = context.controllers.flatMap((controller) =>
    controller.framework === framework ? [controller.name] : [],
  );
  const isSlip = closestNames(text, candidates).length > 0 || candidates.includes(text.replace(/Controller$/, ''));
  const [outside] = controllersNamed(context, framework, text);
  const [foreign] = controllersNamed(context, framework === 'mvc5' ? 'webapi' : 'mvc5', text);
  // Project templates leave `Home` in the default route, and a package may bring a controller.
  const isSure = hasParameter(entry, 'controller')
    ? candidates.includes(text.replace(/Controller$/, ''))
    : isSlip || outside || foreign || (context.startUp.isInSight && !registration.dataTokens.has('namespaces'));
  if (
    !isSure ||
    (!outside && !foreign && context.machine.compilation.sources.declaring(`${text}Controller`).length > 0)
  )
    return undefined;
  const why = outside
    ? `${outside.type.fullName} is outside this route's namespaces`
    : foreign
      ? `${foreign.type.name} is a controller of ${TITLES[foreign.framework]}, and this route is one of ${TITLES[framework]}`
      : `No controller is named '${text}'${text.endsWith('Controller') ? ' (routes leave the suffix out)' : ''}`;
  return {
    at,
    name: written,
    message: `${why}, so the requests that rely on this default get 404.`,
    candidates: outside ? [] : candidates,
  };
}

function missingAction({ context, router }: ClassicApplication, entry: Entry): Omit<MissingTarget, 'kind'> | undefined {
  const { text, written, at } = entry.defaults.get('action') ?? {};
  const [controller, rival] = controllersFor(context, entry.registration, entry.defaults.get('controller')?.text ?? '');
  if (!text || !written || !at || !controller || rival || controller.outsider) return undefined;
  const isIt = ({ name }: { name: string }): boolean => name.toLowerCase() === text.toLowerCase();
  if (entry.targets.get(controller)?.some(({ action }) => isIt(action) || action.nameSelectors.length > 0))
    return undefined;
  const candidates = controller.actions.map(({ name }) => name);
  const isCaught = methodsOf(context.machine.compilation, controller.type, 'HandleUnknownAction').length > 0;
  if (isCaught) return undefined;
  if (hasParameter(entry, 'controller')) {
    // A general route's defaults are often left from the project template. They matter if the home page has moved away.
    const home = controller.actions.some(isIt) ? router.route({ method: 'GET', url: '/', headers: {} }) : undefined;
    if (home?.kind !== 'not-found' || home.entry !== entry) return undefined;
  } else if (hasParameter(entry, 'action') && (text === 'Index' || closestNames(text, candidates).length === 0))
    return undefined;
  const renamed = controller.actions.find(({ method }) => isIt(method.declaration));
  const why = controller.actions.some(isIt)
    ? `${controller.type.name}.${text} has an attribute route, which puts it out of the reach of this one`
    : `${controller.type.name} has no action named '${text}'${renamed ? ` (that method is known as '${renamed.name}')` : ''}`;
  return { at, name: written, message: `${why}, so the requests that rely on this default get 404.`, candidates };
}

/** The controller exists, but the route's methods or its last value suit none of the actions that it leads to. */
function unusableTargets(entry: Entry): Omit<MissingTarget, 'kind'> | undefined {
  const { route, targets } = entry;
  const routes = hasParameter(entry, 'controller') || targets.size !== 1 ? [] : [...targets.values()].flat();
  const [first] = routes;
  if (!first || first.action.controller.outsider) return undefined;
  const fault = (message: string): Omit<MissingTarget, 'kind'> => ({
    at: route.at,
    name: derivedText(''),
    message,
    candidates: [],
  });
  if (routes.every(({ methods, action }) => methods.length === 0 && action.methods.length > 0))
    return fault(
      `This route takes only ${listOf(route.methods)}, and ${first.handler.name} only ${listOf(first.action.methods)}, so no request gets through.`,
    );
  const last = route.template.segments.map(soleParameter).at(-1);
  // With one action, the rules on binding say more.
  const isUntaken =
    last &&
    !last.isOptional &&
    !/^action$/i.test(last.name) &&
    routes.some(({ handler }) => handler.name !== first.handler.name);
  if (!isUntaken || !routes.every((each) => each.demands && receiversOf(each, last).length === 0)) return undefined;
  const needed = listOf(Object.keys(first.demands?.[0]?.query ?? {}).map((name) => `'${name}'`));
  return fault(
    `No action that this route leads to takes {${last.name}}, and each needs a value that the route lacks (${first.handler.name} needs ${needed}), so its URLs get 404 without a query string.`,
  );
}
