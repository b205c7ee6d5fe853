/** A route or a place in one line of plain text. */
import { methodsText, requiredValueOf, type Route } from '../../routing/route';
import { parametersOf } from '../../templates/tree';
import { fileNameOf } from '../../text/paths';
import type { Span } from '../../text/span';
import type { Workspace } from '../../workspace/workspace';

/** `GET /orders/{id}`. */
export function titleOf(route: Route): string {
  return `${methodsText(route.methods)} ${shownPathOf(route)}`;
}

/** A conventional route shows the values that lead to its action: `/Home/Index/{id?}` for `/{controller}/{action}/{id?}`. */
export function shownPathOf(route: Route): string {
  if (!route.conventional) return route.path;
  const { value } = route.template.text;
  return parametersOf(route.template).reduce((path, parameter) => {
    const required = requiredValueOf(route, parameter);
    return required ? path.replace(value.slice(parameter.start, parameter.end), () => required) : path;
  }, route.path);
}

/** `OrdersController.cs:12`. */
export function placeName(workspace: Pick<Workspace, 'lines'>, { file, start }: Span): string {
  return `${fileNameOf(file)}:${workspace.lines(file).positionAt(start).line + 1}`;
}
