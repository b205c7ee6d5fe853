/** Decides cheaply whether a workspace may hold routes, so that no server runs in all the others. */
import { Disposable, workspace, type LogOutputChannel, type TextDocument, type Uri } from 'vscode';

const PROJECT_FILES = '**/{*.csproj,package.json,routesense.json}';
const NEVER_SEARCHED = '**/{node_modules,bin,obj,.git}/**';
const NODE_FRAMEWORK =
  /["'](@nestjs\/(common|core)|tsoa|@tsoa\/runtime|routing-controllers|express|inversify-express-utils|awilix-(express|koa)|@overnightjs\/core|@tsed\/[\w-]+)["']/;
const DECORATOR = /@(Route(Prefix)?|(Json)?Controller|Http(Get|Post|Put|Patch|Delete|Head|Options))\(/;
const DOTNET_FRAMEWORK =
  /Microsoft\.NET\.Sdk\.(Web|Razor|Functions)|Microsoft\.AspNet|System\.Web\.(Http|Mvc)|Microsoft\.Azure\.(Functions|WebJobs)|Azure\.Functions\.Sdk|FastEndpoints/i;
const CSHARP_ROUTE =
  /[[,]\s*(Route|RoutePrefix|ApiController|AcceptVerbs|Http(Trigger|Get|Post|Put|Patch|Delete|Head|Options))\s*[(\],]|\.Map(Get|Post|Put|Patch|Delete|Methods|Group|\w*Route)\(|:\s*(Api)?Controller(Base)?\b/;

/** Calls `wake` once: now, or when a project file or an open file comes to use a web framework. */
export function whenRoutesAreLikely(wake: () => void, output: LogOutputChannel): Disposable {
  let isWaiting = true;
  const consider = (isLikely: boolean): void => {
    if (!isLikely || !isWaiting) return;
    listeners.dispose();
    wake();
  };
  const considerFile = async (uri: Uri): Promise<void> => consider(await isWebProject(uri));
  const search = async (): Promise<void> => {
    for (const uri of await workspace.findFiles(PROJECT_FILES, NEVER_SEARCHED)) if (isWaiting) await considerFile(uri);
    if (isWaiting)
      output.info('No project or open file uses a web framework that RouteSense reads, so no server runs.');
  };

  const watcher = workspace.createFileSystemWatcher(PROJECT_FILES, false, false, true);
  const listeners = Disposable.from(
    { dispose: () => (isWaiting = false) },
    watcher,
    watcher.onDidCreate(considerFile),
    watcher.onDidChange(considerFile),
    workspace.onDidChangeWorkspaceFolders(search),
    workspace.onDidOpenTextDocument((document) => consider(holdsRoutes(document))),
    workspace.onDidChangeTextDocument(({ document }) => consider(holdsRoutes(document))),
  );
  consider(workspace.textDocuments.some(holdsRoutes));
  if (isWaiting) void search();
  return listeners;
}

function holdsRoutes(document: TextDocument): boolean {
  if (document.uri.scheme !== 'file') return false;
  if (document.languageId === 'csharp') return CSHARP_ROUTE.test(document.getText());
  const isScript = document.languageId === 'typescript' || document.languageId === 'javascript';
  return isScript && [NODE_FRAMEWORK, DECORATOR].some((sign) => sign.test(document.getText()));
}

async function isWebProject(uri: Uri): Promise<boolean> {
  if (uri.scheme !== 'file' || uri.path.includes('/node_modules/')) return false;
  if (uri.path.endsWith('/routesense.json')) return true;
  try {
    // Without its zero bytes, ASCII in UTF-16 reads like any other.
    const text = Buffer.from(await workspace.fs.readFile(uri))
      .toString('latin1')
      .replaceAll('\0', '');
    return (uri.path.endsWith('.csproj') ? DOTNET_FRAMEWORK : NODE_FRAMEWORK).test(text);
  } catch {
    return false;
  }
}
