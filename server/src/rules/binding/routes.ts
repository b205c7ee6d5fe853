/** What the binding rules share in reporting on routes. */
import type { Application } from '../../routing/application';
import { keyOf, type Origin, type Receiver } from '../../routing/binding';
import { describeRequest, type Request } from '../../routing/request';
import { examplesOf } from '../../routing/requests/examples';
import type { HandlerParameter, Route } from '../../routing/route';
import { isRejected, nameKey, type Parameter } from '../../templates/tree';
import { encloses, type Edit, type Fix, type Span } from '../../text/span';
import { isHalfTyped, sourceEdit, spanOf } from '../../text/traced';
import type { Finding } from '../rule';

export function isSound({ template }: Route): boolean {
  return !isRejected(template) && template.errors.length === 0 && !isHalfTyped(template.text);
}

/** `{id}` or `:id`. */
export function valueTitle({ template }: Route, name: string): string {
  return template.syntax.parameterStyle === 'braces' ? `{${name}}` : `:${name}`;
}

export const ORIGIN_TITLES: Readonly<Record<Origin, string>> = {
  query: 'the query string',
  header: 'a header',
  form: 'the form',
  body: 'the body',
};

/** The parameter that stands for it in its handler's signature, if it is a property of a model. */
export function modelOf({ model }: Receiver): Receiver | undefined {
  return model?.mark === 'group' ? undefined : model;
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

/** The framework takes it for itself: to choose the action, or as the API version. */
export function isFrameworkValue(route: Route, value: Parameter): boolean {
  const key = nameKey(route.template.syntax, value.name);
  return (
    route.requiredValues?.has(key) === true ||
    route.handler.binding?.reservedNames.includes(key) === true ||
    route.demands?.some(({ values }) => values !== undefined && Object.hasOwn(values, key)) === true ||
    value.constraints.some(({ name }) => name.toLowerCase() === 'apiversion')
  );
}

/** It is offered as the whole rename, so it also serves for a constant or a prefix that other routes share. */
export function renameValue(route: Route, parameter: Parameter, receiver: HandlerParameter): Fix[] {
  const name = keyOf(receiver);
  const edit = sourceEdit(route.template.text, { ...parameter.nameRange, text: name });
  // Express's `*` has a name that is not written.
  const isNamed =
    route.template.text.value.startsWith(parameter.name, parameter.nameRange.start) && parameter.name !== '*';
  const title = `Rename ${valueTitle(route, parameter.name)} to ${valueTitle(route, name)}`;
  // No template can name a value `path(*)`.
  return isNamed && edit && !/[()*?{}/:]/.test(name) ? [{ title, edits: [edit], isRename: true }] : [];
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
