/** From the entries that match to an action: the controller is chosen first, whatever the verb. */
import type { Request } from '../../../routing/request';
import type { Route } from '../../../routing/route';
import { uniqueBy } from '../../../text/keyed';
import { listOf } from '../../../text/prose';
import { hasUnknown } from '../../../text/unknown';
import type { Controller } from '../controllers/controller';
import { controllersFor, hasUnknownNamespaces } from '../controllers/lookup';
import type { ClassicContext } from '../model';
import { actionNameOf, isNamed, type Candidate, type Choice, type Steps } from './choice';
import type { Match } from './matching';
import { chooseMvcAction } from './mvc';
import { chooseApiAction } from './web-api';

/** `matches` are of one registration: one entry of the table, or any number of attribute routes. */
export function dispatch(
  context: ClassicContext,
  matches: readonly Match[],
  request: Request,
  among: (route: Route) => boolean,
  steps: Steps,
): Choice {
  const [match] = matches;
  const throws = matches.find((each) => each.throws)?.throws;
  if (!match || throws) return failure('error', throws);
  const { registration, direct } = match.entry;
  const { kind, framework } = registration;
  if (kind === 'ignore') return failure('not-found', 'Routing ignores this URL, and leaves it to the web server.');
  if (kind === 'handler') return failure('unknown', 'It goes to a page or a route handler, and not to a controller.');
  const name = match.values.get('controller')?.text ?? '';
  const { guard } = match.entry.route;
  if (!direct && name === '' && guard) return failure('unknown', `It depends on ${guard}.`);
  if (!direct && name === '')
    return failure(framework === 'mvc5' ? 'error' : 'not-found', 'The route gives no controller name.');
  const controllers = direct
    ? [...new Set(matches.flatMap(({ entry }) => entry.direct?.controller ?? []))]
    : controllersFor(context, registration, name);
  const choice = chooseAmong(context, controllers, matches, request, among, steps);
  const [controller] = controllers;
  const isBeyond = choice.candidates.length === 0 && (hasUnknown(name) || controller?.outsider !== undefined);
  // Whatever chooses a controller, two of its actions that tie still do.
  const isOwnTie = choice.kind === 'ambiguous' && !choice.isControllerTie;
  const selector = context.selectors[framework].find(({ chooses }) => !isOwnTie || chooses !== 'controllers');
  const doubt =
    selector?.cause ??
    (isBeyond ? 'code that cannot be read' : undefined) ??
    (controllers.length > 1 && !direct && hasUnknownNamespaces(context, registration)
      ? 'namespaces that cannot be read'
      : undefined);
  return doubt ? { kind: 'unknown', candidates: choice.candidates, reason: `It depends on ${doubt}.` } : choice;
}

function chooseAmong(
  { machine }: ClassicContext,
  controllers: readonly Controller[],
  matches: readonly Match[],
  request: Request,
  among: (route: Route) => boolean,
  steps: Steps,
): Choice {
  const candidates: Candidate[] = [];
  for (const match of matches)
    for (const controller of controllers)
      for (const route of match.entry.targets.get(controller) ?? [])
        if (among(route)) candidates.push({ route, match });
  const [controller, rival] = controllers;
  const [match] = matches;
  if (!controller || !match)
    return failure('not-found', `No controller is named '${match?.values.get('controller')?.text}'.`);
  if (rival) {
    const fitting = candidates.filter(({ route, match: own }) =>
      isNamed(route.action, actionNameOf(own) ?? route.action.name),
    );
    const reason = `Multiple controller types were found: ${listOf(controllers.map(({ type }) => type.fullName))}.`;
    const tied = match.entry.direct ? uniqueBy([...fitting, ...candidates], ({ route }) => route.entry) : fitting;
    return { kind: 'ambiguous', candidates: tied, reason, isControllerTie: true };
  }
  steps.push(() => `The controller is ${controller.type.fullName}.`);
  if (controller.framework === 'webapi') return chooseApiAction(candidates, request, steps);
  if (!match.entry.direct && !actionNameOf(match)) return failure('error', 'The route gives no action name.');
  return chooseMvcAction(machine.compilation, candidates, request, steps);
}

function failure(kind: Choice['kind'], reason: string | undefined): Choice {
  return { kind, candidates: [], reason };
}
