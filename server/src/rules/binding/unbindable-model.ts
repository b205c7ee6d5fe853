/** A model that cannot be bound, whatever the template says. */
import { hasRouteValue, keyOf } from '../../routing/binding';
import { methodsText } from '../../routing/route';
import { defineRule, exampleOf } from '../rule';
import { perHandler } from './handlers';
import { fixOf, isSound, receiverTitle, requestTitle, valueTitle, witnessOf } from './routes';

export const inferredBody = defineRule({
  id: 'inferred-body',
  severity: 'warning',
  summary: 'A parameter is taken for the body of a request that has none.',
  doc: 'A minimal API reads a class, a record or a list from the body unless it is a service, can be parsed, or has an attribute. For GET, DELETE, HEAD and OPTIONS it refuses to, the route table cannot be built, and every request fails with 500. The rule is quiet for a type that has methods, or that may be registered as a service.',
  example: exampleOf(
    'Program.cs',
    'app.MapGet("/birds", (BirdFilter filter) => filter.County);\n\npublic record BirdFilter(string County, int Year);',
    '(BirdFilter filter',
    '([AsParameters] BirdFilter filter',
  ),
  check: perHandler(function* ({ own }) {
    for (const route of own.filter(({ unserved }) => unserved === undefined)) {
      for (const receiver of route.handler.binding?.refusedBodies?.(route.methods) ?? []) {
        // With the name of a route value, it is a typed id that cannot be parsed.
        if (hasRouteValue(route, receiver.name)) continue;
        const canSpread = receiver.shape === 'model' && !receiver.model && !receiver.isOptional;
        yield (application) => ({
          at: receiver.at,
          message: `${receiverTitle(receiver)} is taken for the body, which a ${methodsText(route.methods)} endpoint may not infer, so the endpoint cannot be built and requests to this application fail with 500.`,
          witness: witnessOf(application, route),
          fixes: fixOf('Bind its members from the URL', canSpread ? receiver.rebind('members') : undefined),
        });
      }
    }
  }),
});

export const modelPrefixClash = defineRule({
  id: 'model-prefix-clash',
  severity: 'warning',
  summary: 'A model parameter has the name of one of its own properties.',
  doc: "When a request has a value with a model parameter's name, the binder takes that name for a prefix, and looks for `model.Make` in place of `Make`. So just when that property is sent, no property is bound. A model that is read from the body has no prefix.",
  example: exampleOf(
    'CarsController.cs',
    `public class CarFilter { public string Make { get; set; } public string Model { get; set; } }

public class CarsController : Controller
{
    [HttpGet("cars/{make}/{model}")] public string Find(CarFilter model) => "";
}`,
    'CarFilter model',
    'CarFilter filter',
  ),
  check: perHandler(function* ({ all }) {
    const routes = all.filter((route) => isSound(route) && route.unserved === undefined);
    for (const property of routes[0]?.handler.binding?.prefixClashes?.() ?? []) {
      const { model } = property;
      const key = keyOf(property);
      const route = model?.origin ? undefined : routes.find((each) => hasRouteValue(each, key));
      if (!model || (!route && model.mark === 'route')) continue;
      yield (application) => {
        const witness = route && witnessOf(application, route);
        const cause = route
          ? `In ${requestTitle(route, witness)}, ${valueTitle(route, model.name)}`
          : `When a request sends '${key}', that key`;
        return {
          at: model.at,
          message: `${cause} has the name of the parameter '${model.name}' and is taken for a prefix of its keys, so no property of ${model.type} is bound.`,
          related: [{ at: property.at, message: `The property ${receiverTitle(property)}` }],
          witness,
          fixes: fixOf('Bind it without a prefix', model.rebind('no-prefix')),
        };
      };
    }
  }),
});
