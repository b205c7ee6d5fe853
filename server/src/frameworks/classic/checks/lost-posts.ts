/** MVC actions that take a form, and lack the attribute route of the action that shows it. */
import type { SetupFault } from '../../../routing/fault';
import type { Action } from '../controllers/controller';
import type { ClassicApplication } from '../model';
import { isNamed } from '../router/choice';
import { attemptsOf, routesOfAction } from './attempts';

/** A form posts to its page's URL, whether `BeginForm` names the action or not. */
export function lostPosts(application: ClassicApplication): SetupFault[] {
  const pages = application.routes.filter(({ framework, conventional }) => framework === 'mvc5' && !conventional);
  const found = new Map<Action, SetupFault>();
  for (const page of pages) {
    const twins = page.action.controller.actions.filter((other) => isPost(other) && isNamed(other, page.action.name));
    const [twin] = twins;
    const ways = twins.flatMap((each) => routesOfAction(application, each));
    if (!twin || ways.length === 0 || ways.some(({ conventional }) => !conventional)) continue;
    const sent = attemptsOf(application, page).find(({ request }) => request.method === 'GET')?.request;
    const outcome = sent && application.router.route({ ...sent, method: 'POST' });
    if (!outcome || (outcome.kind !== 'not-found' && !(outcome.kind === 'matched' && outcome.routes[0] === page)))
      continue;
    const end = outcome.kind === 'matched' ? 'goes to that one' : 'gets 404';
    found.set(twin, {
      at: twin.handler.at,
      message: `${twin.handler.name} lacks the [Route] of the action that shows its form, so POST ${sent.url} ${end}.`,
    });
  }
  return [...found.values()];
}

function isPost({ methods }: Action): boolean {
  return methods.length === 1 && methods[0] === 'POST';
}
