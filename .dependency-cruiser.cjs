// Each layer of the server imports only from the layers listed before it.
const layers = [
  'text/',
  'templates/',
  'routing/',
  'languages/',
  'frameworks/',
  'workspace/',
  'rules/',
  'features/',
  'service',
  '(lsp|cli)/',
];

module.exports = {
  forbidden: [
    ...layers.slice(0, -1).map((layer, index) => ({
      name: `layer-${layer.replace('/', '')}`,
      severity: 'error',
      from: { path: `^server/src/${layer}` },
      to: { path: `^server/src/(${layers.slice(index + 1).join('|')})` },
    })),
    {
      // A parser's or an interpreter's parts call each other, as the grammar does.
      name: 'no-circles',
      severity: 'error',
      from: {
        path: '^(server|client)/src/',
        pathNot: '^server/src/languages/(csharp|typescript)/(parser|evaluation)/',
      },
      to: { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } },
    },
    {
      name: 'only-front-ends-know-disk-and-protocol',
      severity: 'error',
      from: { path: '^server/src/', pathNot: '^server/src/(lsp|cli)/' },
      to: { path: '^(node:)?(fs|child_process|tty|net|https?)(/|$)|vscode-language' },
    },
    {
      name: 'only-the-client-knows-vscode',
      severity: 'error',
      from: { path: '^server/' },
      to: { path: '^vscode$|@types/vscode/' },
    },
    {
      name: 'the-client-knows-only-the-protocol',
      severity: 'error',
      from: { path: '^client/' },
      to: { path: '^server/', pathNot: '^server/src/lsp/protocol\\.ts$' },
    },
  ],
  options: {
    tsPreCompilationDeps: true,
    doNotFollow: { path: 'node_modules' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'require', 'node', 'default'] },
  },
};
