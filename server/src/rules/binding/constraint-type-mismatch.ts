/** A constraint that lets through values which the parameter's type cannot hold. */
import type { Application } from '../../routing/application';
import { receiversOf, type Receiver } from '../../routing/binding';
import { routeBeside } from '../../routing/requests/examples';
import { encodePath, pathOf, segmentsOf, type Request } from '../../routing/request';
import { constraintsOf, type Route } from '../../routing/route';
import { acceptsAll } from '../../templates/constraints/constraint';
import { parametersOf, soleParameter, type Parameter } from '../../templates/tree';
import { hasUnknown } from '../../text/unknown';
import { sourceEdit, spanOf } from '../../text/traced';
import { defineRule, exampleOf, type Finding } from '../rule';
import { perHandler } from './handlers';
import { fixOf, isOwnValue, modelOf, receiverTitle, relatedValue, valueTitle, witnessOf } from './routes';
import { constraintFor, refusedValue, refuses, type Refusal } from './value-types';

const TYPE_NAMES = new Map([
  ['guid', 'Guid'],
  ['datetime', 'DateTime'],
]);

export const constraintTypeMismatch = defineRule({
  id: 'constraint-type-mismatch',
  severity: 'warning',
  summary: "A constraint lets through values that the parameter's type cannot hold.",
  doc: 'The route matches and then binding fails: the request gets 400, or the handler runs with a default value. The rule reports a type that holds none of the values, such as `Guid` under `:int`, and an `int` or a `long` under a wider constraint, such as `:decimal`. It also reports a default that the type cannot hold. A wider type is fine, and so is a type for which no constraint exists, such as `byte` under `:int`.',
  example: exampleOf('Program.cs', 'app.MapGet("/users/{id:int}", (Guid id) => id);', ':int', ':guid'),
  check: perHandler(function* ({ own }) {
    for (const route of own) {
      for (const value of route.handler.binding ? parametersOf(route.template) : []) {
        const constraints = constraintsOf(route, value);
        const unfit = value.defaultValue && unfitDefault(route, value, value.defaultValue);
        if (unfit) yield () => unfit;
        for (const receiver of constraints.length > 0 ? receiversOf(route, value) : []) {
          const refusal = receiver.mark === 'binder' ? undefined : refusedValue(constraints, receiver.type);
          if (refusal && !route.handler.binding?.isUsedByCode(value.name, 'handler'))
            yield (application) => findingOf(application, route, value, receiver, refusal);
        }
      }
    }
  }),
});

/** A default that a constraint refuses never gets as far as binding. */
function unfitDefault(
  route: Route,
  value: Parameter,
  given: NonNullable<Parameter['defaultValue']>,
): Finding | undefined {
  const { text } = given;
  const receiver = receiversOf(route, value).find(({ type, mark }) => mark !== 'binder' && refuses(type, text));
  if (!receiver || !text || hasUnknown(text) || acceptsAll(constraintsOf(route, value), text) !== true)
    return undefined;
  if (route.handler.binding?.isUsedByCode(value.name, 'application')) return undefined;
  return {
    at: spanOf(route.template.text, given) ?? route.at,
    message: `The ${receiver.type} ${receiverTitle(receiver)} cannot hold the default '${text}', so binding fails for a request without ${valueTitle(route, value.name)}.`,
    related: [{ at: receiver.at, message: `The declaration of ${receiverTitle(receiver)}` }],
  };
}

function findingOf(
  application: Application,
  route: Route,
  value: Parameter,
  receiver: Receiver,
  { constraint, value: refused, isEveryValue }: Refusal,
): Finding {
  const [title, target] = [valueTitle(route, `${value.name}:${constraint.label}`), receiverTitle(receiver)];
  const fitting = constraintFor(receiver.type);
  const use = value.constraints.length === 1 && isOwnValue(route, value) ? value.constraints[0] : undefined;
  const type = constraint.valueType && (TYPE_NAMES.get(constraint.valueType) ?? constraint.valueType);
  return {
    at: (modelOf(receiver) ?? receiver).at,
    message: isEveryValue
      ? `${title} accepts only values such as '${refused}', and the ${receiver.type} ${target} can hold none of them, so binding always fails.`
      : `${title} accepts '${refused}', which the ${receiver.type} ${target} cannot hold, so the route matches and binding fails.`,
    related: relatedValue(route, value),
    witness: witnessWith(application, route, value, refused),
    fixes: [
      ...fixOf(
        `Change the constraint to '${fitting}'`,
        use && fitting ? sourceEdit(route.template.text, { start: use.start, end: use.end, text: fitting }) : undefined,
      ),
      ...fixOf(`Change the type to '${type}'`, type ? receiver.changeType(type) : undefined),
    ],
  };
}

function witnessWith(application: Application, route: Route, value: Parameter, text: string): Request | undefined {
  const example = witnessOf(application, route);
  const index = route.template.segments.findIndex((segment) => soleParameter(segment) === value);
  const segments = example ? segmentsOf(example.url) : [];
  if (!example || index < 0 || index >= segments.length) return undefined;
  const query = example.url.slice(pathOf(example.url).length);
  const request = { ...example, url: `/${encodePath(segments.with(index, text).join('/'))}${query}` };
  return routeBeside(application.router, route, request).routes[0] === route ? request : undefined;
}
