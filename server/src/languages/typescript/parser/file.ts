/** Parses one TypeScript or JavaScript file, and lists its imports and exports. */
import type * as Babel from '@babel/types';
import type { SourceFile } from '../../../text/span';
import { DEFAULT_EXPORT, declaredNames, type Imported, type Node, type ScriptFile } from '../syntax';
import { Converter } from './converter';
import { parseMending } from './recovery';

export function parseScript(file: SourceFile): ScriptFile {
  const { program, insertions, isDamaged, tooDeep } = parseMending(file);
  const converter = new Converter(file, insertions);
  const statements: Node[] = [];
  const imports = new Map<string, Imported>();
  const exports = new Map<string, string | Imported>();
  const starExports: string[] = [];
  for (const node of program?.body.filter(Boolean) ?? []) {
    const converted = converter.statements([node]);
    statements.push(...converted);
    const names = converted.flatMap((item) => (item.kind === 'variable' ? declaredNames(item.target) : []));
    if (node.type === 'ImportDeclaration') {
      for (const specifier of node.specifiers)
        imports.set(specifier.local.name, { module: node.source.value, name: importedName(specifier) });
    } else if (node.type === 'TSImportEqualsDeclaration' && node.moduleReference.type === 'TSExternalModuleReference') {
      imports.set(node.id.name, { module: node.moduleReference.expression.value, name: '*' });
    } else if (node.type === 'ExportAllDeclaration') {
      starExports.push(node.source.value);
    } else if (node.type === 'ExportDefaultDeclaration') {
      exports.set('default', names[0] ?? DEFAULT_EXPORT);
    } else if (node.type === 'ExportNamedDeclaration') {
      for (const name of names) exports.set(name, name);
      for (const specifier of node.specifiers) {
        const name = specifier.type === 'ExportSpecifier' ? nameOf(specifier.local) : '*';
        exports.set(nameOf(specifier.exported), node.source ? { module: node.source.value, name } : name);
      }
    }
  }
  return { ...file, statements, imports, exports, starExports, isDamaged, tooDeep };
}

function importedName(specifier: Babel.ImportDeclaration['specifiers'][number]): string {
  if (specifier.type === 'ImportSpecifier') return nameOf(specifier.imported);
  return specifier.type === 'ImportDefaultSpecifier' ? 'default' : '*';
}

function nameOf(node: Babel.Identifier | Babel.StringLiteral): string {
  return node.type === 'Identifier' ? node.name : node.value;
}
