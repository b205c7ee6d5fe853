/** Two controllers of one framework that routes cannot tell apart. */
import { attemptsOf, isReached, needsNoRequest } from '../../frameworks/classic/checks/attempts';
import type { Controller } from '../../frameworks/classic/controllers/controller';
import { controllersNamed } from '../../frameworks/classic/controllers/lookup';
import type { ClassicApplication, ClassicRoute } from '../../frameworks/classic/model';
import { entryTitle } from '../../frameworks/classic/router/wording';
import { describeRequest } from '../../routing/request';
import { groupBy } from '../../text/keyed';
import { listOf } from '../../text/prose';
import { endOf, type Fix } from '../../text/span';
import type { Finding } from '../rule';
import { classicExample, defineClassicRule } from './classic-rule';

const controllerIn = (namespace: string): string =>
  `namespace ${namespace}\n{\n    public class HomeController : Controller\n    {\n        public ActionResult Index() => View();\n    }\n}`;

export const duplicateControllerName = defineClassicRule({
  id: 'duplicate-controller-name',
  severity: 'error',
  summary: 'Two controllers of Web API 2 or MVC 5 have one name, and a route cannot tell them apart.',
  doc: "Web API knows a controller by its name alone: with two of one name, both lose their attribute routes and other routes fail with 500. MVC fails only on a route whose namespaces do not settle the choice. The rule is quiet when every action is reached through some other route, such as its area's, and when the application has a controller selector or factory of its own.",
  example: classicExample(
    'mvc5',
    'routes.MapRoute("Home", "", new { controller = "Home", action = "Index" });',
    `${controllerIn('Shop')}\n\n${controllerIn('Shop.Staff')}`,
    '"Index" }',
    '"Index" }, new[] { "Shop" }',
  ),
  *check(application) {
    const { context } = application;
    for (const [controller, routes] of groupBy(application.routes, ({ action }) => action.controller)) {
      const rivals = controllersNamed(context, controller.framework, controller.name).filter(
        (other) => other !== controller,
      );
      const finding =
        rivals.length > 0 &&
        context.selectors[controller.framework].every(({ chooses }) => chooses === 'actions') &&
        faultOf(application, controller, routes, rivals);
      if (!finding) continue;
      const related = rivals.map(({ type }) => ({ at: type.parts[0].nameAt, message: type.fullName }));
      yield { at: controller.type.parts[0].nameAt, related, ...finding };
    }
  },
});

function faultOf(
  application: ClassicApplication,
  controller: Controller,
  routes: readonly ClassicRoute[],
  rivals: readonly Controller[],
): Omit<Finding, 'at'> | undefined {
  const others = listOf(rivals.map(({ type }) => type.fullName));
  if (controller.framework === 'webapi' && routes.some(({ conventional }) => !conventional))
    return {
      message: `${others} has the same name. Web API knows a controller by its name alone, so it leaves out the attribute routes of both, and their requests get 404.`,
    };
  const clash = routes
    .filter(
      ({ action, conventional }) =>
        conventional && !needsNoRequest(application, action) && !isReached(application, action),
    )
    .flatMap((route) => attemptsOf(application, route))
    .find(({ outcome, route }) => outcome.entry === route.entry && outcome.isControllerTie);
  if (!clash) return undefined;
  const { request, route } = clash;
  return {
    message: `For ${describeRequest(request)}, ${entryTitle(route.entry)} finds both this controller and ${others}, so it fails with 'Multiple types were found that match the controller named ${controller.name}'.`,
    witness: request,
    fixes: namespaceFix(route),
  };
}

function namespaceFix({ entry: { registration }, action: { controller } }: ClassicRoute): Fix[] {
  const { call, dataTokens } = registration;
  const last = call?.arguments.at(-1);
  if (call?.name !== 'MapRoute' || !last || dataTokens.has('namespaces') || !controller.namespace) return [];
  const text = `, namespaces: new[] { "${controller.namespace}" }`;
  return [{ title: `Have the route look in ${controller.namespace} first`, edits: [{ at: endOf(last.at), text }] }];
}
