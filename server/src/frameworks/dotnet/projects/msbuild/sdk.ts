/** What the .NET SDK adds to a project, between `Directory.Build.props` and the project's own text. */
import { elementOf, type Element } from './xml';

/** Such a project is a program, unless it says otherwise. */
const PROGRAM_SDK = /\.Sdk\.(Web|Worker|BlazorWebAssembly)\b/i;

export function sdkOf(root: Element | undefined): string {
  const named = (root?.children ?? []).map(({ name, attributes }) =>
    name === 'Sdk' ? attributes.Name : attributes.Sdk,
  );
  return [root?.attributes.Sdk, ...named].filter(Boolean).join(';');
}

export function isWebSdk(sdk: string): boolean {
  return /\.Sdk\.Web\b/i.test(sdk);
}

export function sdkDefaults(sdk: string, path: string): Element {
  const at = { file: path, start: 0, end: 0 };
  const property = (name: string, text: string, attributes = {}): Element => ({
    ...elementOf(at, name, attributes),
    text,
  });
  const usual = (name: string, text: string): Element => property(name, text, { Condition: `'$(${name})' == ''` });
  const properties = [
    usual('AssemblyName', '$(MSBuildProjectName)'),
    PROGRAM_SDK.test(sdk) ? property('OutputType', 'Exe') : usual('OutputType', 'Library'),
    property('UsingMicrosoftNETSdkWeb', isWebSdk(sdk) ? 'true' : ''),
  ];
  const items = [
    elementOf(at, 'Compile', {
      Include: '**/*.cs',
      Exclude: '$(DefaultItemExcludes);$(DefaultExcludesInProjectFolder)',
    }),
    ...(isWebSdk(sdk) ? [elementOf(at, 'Compile', { Remove: 'wwwroot/**' })] : []),
  ];
  const Condition = "'$(EnableDefaultItems)' != 'false' and '$(EnableDefaultCompileItems)' != 'false'";
  return elementOf(at, 'Project', {}, [
    elementOf(at, 'PropertyGroup', {}, properties),
    elementOf(at, 'ItemGroup', { Condition }, items),
  ]);
}
