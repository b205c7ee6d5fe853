/** The routes whose binding can be judged, and what the binding rules share in reporting on them. */
import type { Application } from '../../routing/application';
import { keyOf, type Binding, type Receiver } from '../../routing/binding';
import { examplesOf } from '../../routing/requests/examples';
import { describeRequest, type Request } from '../../routing/request';
import type { HandlerParameter, Route } from '../../routing/route';
import { isRejected, parametersOf, type Parameter } from '../../templates/tree';
import { groupBy, remember } from '../../text/keyed';
import { encloses, spanKey, type Edit, type Fix, type Span } from '../../text/span';
import { isHalfTyped, sourceEdit, spanOf } from '../../text/traced';
import type { Finding } from '../rule';

const found = new WeakMap<Application, readonly (readonly [Route, Binding])[]>();

export function isSound({ template }: Route): boolean {
  return !isRejected(template) && template.errors.length === 0 && !isHalfTyped(template.text);
}

/** A pattern that serves many actions, such as `{controller}/{action}/{id?}`, is meant for none of them. */
export function boundRoutes(application: Application): readonly (readonly [Route, Binding])[] {
  return remember(found, application, () => {
    const patterns = groupBy(
      application.routes.filter(({ conventional }) => conventional),
      ({ written, at }) => spanKey(written.at(-1)?.at ?? at),
    );
    const dedicated = new Set(
      [...patterns.values()].flatMap((routes) =>
        routes.every(({ handler }) => handler.name === routes[0].handler.name) &&
        !parametersOf(routes[0].template).some(({ name }) => /^(controller|action)$/i.test(name))
          ? routes
          : [],
      ),
    );
    return application.routes.flatMap((route) =>
      route.handler.binding && (!route.conventional || dedicated.has(route)) && isSound(route)
        ? [[route, route.handler.binding] as const]
        : [],
    );
  });
}

/** `{id}` or `:id`. */
export function valueTitle({ template }: Route, name: string): string {
  return template.syntax.parameterStyle === 'braces' ? `{${name}}` : `:${name}`;
}

export function receiverTitle({ model, name }: Receiver): string {
  return model ? `'${model.name}.${name}'` : `'${name}'`;
}

/** Its key where that is written in its declaration, or else its name. */
export function keySpan({ handler }: Route, { key, at }: HandlerParameter): Span {
  const written = key && spanOf(key, { start: 0, end: key.value.length });
  return written && encloses(handler.declaration, written) ? written : at;
}

export function valueSpan(route: Route, parameter: Parameter): Span {
  return spanOf(route.template.text, parameter) ?? route.at;
}

export function relatedValue(route: Route, parameter: Parameter): NonNullable<Finding['related']> {
  return [{ at: valueSpan(route, parameter), message: `${valueTitle(route, parameter.name)} in '${route.path}'` }];
}

/** Whether it is written in the route's own template, and not in a prefix that others share. */
export function isOwnValue(route: Route, parameter: Parameter): boolean {
  const at = valueSpan(route, parameter);
  return route.written.some(
    ({ isPrefix, text }) => !isPrefix && text.pieces.some((piece) => piece.at && encloses(piece.at, at)),
  );
}

/** A constant may serve other routes too, so only a literal at the route itself is changed. */
export function renameValue(route: Route, parameter: Parameter, receiver: HandlerParameter): Fix[] {
  const name = keyOf(receiver);
  const edit = sourceEdit(route.template.text, { ...parameter.nameRange, text: name });
  // Express's `*` has a name that is not written.
  const isNamed =
    route.template.text.value.startsWith(parameter.name, parameter.nameRange.start) && parameter.name !== '*';
  const isLocal = isNamed && edit && route.written.some(({ isPrefix, at }) => !isPrefix && encloses(at, edit.at));
  return fixOf(`Rename ${valueTitle(route, parameter.name)} to ${valueTitle(route, name)}`, isLocal ? edit : undefined);
}

export function fixOf(title: string, edit: Edit | undefined): Fix[] {
  return edit ? [{ title, edits: [edit] }] : [];
}

export function witnessOf({ router }: Application, route: Route): Request | undefined {
  return examplesOf(router, route).find(({ isCertain }) => isCertain)?.request;
}

export function requestTitle(route: Route, witness: Request | undefined): string {
  return witness ? describeRequest(witness) : `'${route.path}'`;
}
