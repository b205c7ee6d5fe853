// Stands in for the C# extension: semantic tokens for ranges only, rename, completion and hover.
// eslint-disable-next-line @typescript-eslint/no-require-imports
const { commands, CompletionItem, Disposable, Hover, languages, Range, ...vscode } = require('vscode');

const CSHARP = { language: 'csharp' };
const LEGEND = new vscode.SemanticTokensLegend(['variable'], ['readonly']);
const CONSTANT = /(?<=const string |ApiRoutes\.)\w+/g;

exports.activate = ({ subscriptions }) => {
  let providers = register();
  // Of providers that fit alike, VS Code asks the latest first.
  const again = () => {
    providers.dispose();
    providers = register();
  };
  subscriptions.push(commands.registerCommand('standIn.register', again), { dispose: () => providers.dispose() });
};

function register() {
  return Disposable.from(
    languages.registerDocumentRangeSemanticTokensProvider(CSHARP, { provideDocumentRangeSemanticTokens }, LEGEND),
    languages.registerRenameProvider(CSHARP, { prepareRename, provideRenameEdits }),
    languages.registerCompletionItemProvider(CSHARP, { provideCompletionItems }, '.', '{', ':'),
    languages.registerHoverProvider(CSHARP, { provideHover: () => new Hover('From the stand-in') }),
  );
}

/** Constants, which the grammar cannot tell from other names. */
function provideDocumentRangeSemanticTokens(document, { start, end }) {
  const builder = new vscode.SemanticTokensBuilder(LEGEND);
  for (let line = start.line; line <= end.line; line++)
    for (const range of rangesOf(document, line, CONSTANT)) builder.push(range, 'variable', ['readonly']);
  return builder.build();
}

function prepareRename(document, position) {
  const word = rangesOf(document, position.line, /\w+/g).find((range) => range.contains(position));
  if (!word) throw new Error('This element cannot be renamed.');
  return word;
}

/** The name wherever its line has it. Strings mean nothing to a compiler. */
function provideRenameEdits(document, position, newName) {
  const name = document.getText(prepareRename(document, position));
  const edit = new vscode.WorkspaceEdit();
  for (const range of rangesOf(document, position.line, new RegExp(`\\b${name}\\b`, 'g')))
    edit.replace(document.uri, range, newName);
  return edit;
}

function provideCompletionItems() {
  return [new CompletionItem('FromTheStandIn')];
}

/** Those outside strings. */
function rangesOf(document, line, pattern) {
  const code = document.lineAt(line).text.replace(/"[^"]*"/g, (string) => ' '.repeat(string.length));
  return [...code.matchAll(pattern)].map(({ 0: { length }, index }) => new Range(line, index, line, index + length));
}
