/** Copy as URL, copy as curl and add to a .http file: from the view, from a code lens, or at the cursor. */
import { env, window } from 'vscode';
import type { Position } from 'vscode-languageclient';
import type { RouteExample, RouteExamplesParams, RouteSummary } from '../../server/src/lsp/protocol';
import { appendToHttpFile } from './http-files';
import { dotted, NOTICE_MILLISECONDS, withoutIcons } from './labels';
import type { Server } from './server';

type Sendable = Required<RouteExample>;

/** Without a route, it is the one whose handler holds the cursor. */
export async function copyRequest(server: Server, form: 'url' | 'curl', route?: RouteSummary): Promise<void> {
  const example = await exampleAt(server, placeOf(route));
  if (example) await copy(example.request[form]);
}

export async function addToHttpFile(server: Server, route?: RouteSummary): Promise<void> {
  const example = await exampleAt(server, placeOf(route));
  if (example) await append(server, example);
}

/** The command of a code lens. */
export async function offerRouteActions(
  server: Server,
  uri: string,
  position: Position,
  title?: string,
): Promise<void> {
  const example = await exampleAt(server, { textDocument: { uri }, position, title });
  if (!example) return;
  const { route, request } = example;
  const action = await window.showQuickPick(
    [
      { label: '$(link) Copy as URL', description: withoutIcons(request.url), run: () => copy(request.url) },
      { label: '$(terminal) Copy as curl', description: withoutIcons(request.curl), run: () => copy(request.curl) },
      { label: '$(file-add) Add to a .http File', run: () => append(server, example) },
    ],
    { placeHolder: route.title },
  );
  await action?.run();
}

function placeOf(route: RouteSummary | undefined): RouteExamplesParams | undefined {
  if (route) {
    const { location, title, application } = route;
    return { textDocument: { uri: location.uri }, position: location.range.start, title, application };
  }
  const editor = window.activeTextEditor;
  if (!editor) return undefined;
  const { line, character } = editor.selection.active;
  return { textDocument: { uri: editor.document.uri.toString() }, position: { line, character } };
}

/** Asks which, where a handler has several routes, and says why, where it has none that a request reaches. */
async function exampleAt(server: Server, place: RouteExamplesParams | undefined): Promise<Sendable | undefined> {
  const examples = place ? await server.ask('routesense/routeExamples', place) : [];
  const sendable = examples.filter((example): example is Sendable => example.request !== undefined);
  if (sendable.length === 0)
    void window.showInformationMessage(
      examples.length === 0
        ? 'Put the cursor in the handler of a route first.'
        : 'No request was found that reaches this handler. Hover over its template to see why.',
    );
  if (sendable.length <= 1) return sendable[0];
  const items = sendable.map((example) => ({
    label: withoutIcons(example.route.title),
    description: withoutIcons(dotted(example.request.url, example.route.application)),
    example,
  }));
  return (await window.showQuickPick(items, { placeHolder: 'Which route?' }))?.example;
}

/** The request is asked for again, to use the host variable of the file that it goes to. */
function append(server: Server, { route, folder, request }: Sendable): Promise<void> {
  return appendToHttpFile(folder, async (httpFile) => {
    const place = placeOf(route);
    const examples = place ? await server.ask('routesense/routeExamples', { ...place, httpFile }) : [];
    return (examples.find((example) => example.request)?.request ?? request).http;
  });
}

async function copy(text: string): Promise<void> {
  await env.clipboard.writeText(text);
  window.setStatusBarMessage(`$(check) Copied ${withoutIcons(text)}`, NOTICE_MILLISECONDS);
}
