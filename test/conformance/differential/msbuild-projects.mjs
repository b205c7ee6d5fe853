// A random project with the files around it. All that it does is the same on Linux and on Windows, and in every configuration.

const SOURCES = [
  'App/A.cs',
  'App/B.g.cs',
  'App/Old/C.cs',
  'App/Old/Deep/D.cs',
  'App/New (2)/E.cs',
  'App/wwwroot/F.cs',
  'Shared/G.cs',
  'Shared/Old/H.cs',
  'Shared/Old/I.g.cs',
];
const LIBRARIES = ['Modules/One/One.csproj', 'Modules/Two/Two.csproj', 'Modules/Two/Tests/Two.Tests.csproj'];
const TARGETS = [
  'net10.0',
  'net8.0',
  'net6.0-windows',
  'net5.0',
  'netcoreapp3.1',
  'netcoreapp2.1',
  'netstandard2.0',
  'net472',
  'net48',
];
const INCLUDED = [
  'A.cs',
  'Old\\**\\*.cs',
  'Old/*.cs',
  '**/*.g.cs',
  '..\\Shared\\**\\*.cs',
  '../Shared/*.cs',
  '../Shared/Old/?.cs',
  '$(Common)**/*.cs',
  '$(MSBuildProjectDirectory)/Old/Deep/D.cs',
  'New %282%29/*.cs',
  '@(Legacy)',
];
const LEFT_OUT = [
  'A.cs',
  'Old/**',
  'Old\\**\\*',
  'Old/*',
  'Old',
  '**/*.g.cs',
  '**/Deep/**',
  '**.cs',
  'New (2)/**',
  '../Shared/Old/**',
  '..\\Shared\\G.cs',
  '$(Skipped)/**',
  '*.cs',
];
/** Only a removal ignores case on Linux too. */
const REMOVED = [...LEFT_OUT, 'old\\**', 'OLD/deep/*.CS', 'a.cs', '@(Legacy)'];
const REFERENCED = [
  '..\\Modules\\*\\*.csproj',
  '../Modules/**/*.csproj',
  '../Modules/One/One.csproj',
  "$([MSBuild]::NormalizePath('$(Common)', '..', 'Modules', 'Two', 'Two.csproj'))",
];
const TERMS = [
  "Exists('Old')",
  "Exists('Nope.txt')",
  "!Exists('A.cs')",
  "Exists('$(Common)G.cs')",
  "Exists('App')",
  "'$(Flag)' == 'true'",
  "'$(Flag)' != 'on'",
  "'$(Unset)' == ''",
  "'$(Flag)|$(Skipped)' == 'TRUE|old'",
  "$(MSBuildProjectName.EndsWith('pp'))",
  "$(MSBuildProjectName.Replace('A', 'x').ToUpper()) == 'XPP'",
  "!$(Skipped.Contains('Old'))",
  '$(Level) &gt;= 2',
  "HasTrailingSlash('$(Common)')",
  "$([System.String]::IsNullOrEmpty('$(Skipped)'))",
];

export function randomProject(random) {
  const { chance, pick, several } = random;
  const list = (choices) => several(1, 2, () => pick(choices)).join(';');
  const expression = (depth) =>
    depth > 0 && chance(0.4)
      ? `${pick(['', '!'])}(${expression(depth - 1)} ${pick(['and', 'Or'])} ${expression(depth - 1)})`
      : pick(TERMS);
  const condition = () => (chance(0.35) ? ` Condition="${expression(2)}"` : '');
  const property = () => {
    const [name, value] = pick([
      ['Flag', pick(['true', 'false'])],
      ['Skipped', pick(['Old', 'Old/Deep'])],
      ['Level', pick(['1', '3'])],
      ['DefaultItemExcludes', `$(DefaultItemExcludes);${pick(LEFT_OUT)}`],
      ['DefineConstants', `$(DefineConstants);${pick(['ONE', 'TWO'])}`],
      [pick(['EnableDefaultCompileItems', 'EnableDefaultItems']), pick(['true', 'true', 'false'])],
      ['OutputType', pick(['Library', 'Exe'])],
    ]);
    return `<${name}${condition()}>${value}</${name}>`;
  };
  const excluding = (choices) => (chance(0.4) ? ` Exclude="${list(choices)}"` : '');
  const item = () =>
    `<${pick([
      () => `Compile Include="${list(INCLUDED)}"${excluding(LEFT_OUT)}`,
      () => `Compile Remove="${list(REMOVED)}"`,
      () => `Compile Remove="${list(REMOVED)}"`,
      () => `Legacy Include="${pick(['Old/**/*.cs', 'A.cs'])}"`,
      () =>
        `ProjectReference Include="${list(REFERENCED)}"${excluding(['../Modules/**/*.Tests.csproj', '../Modules/One/*'])}`,
      () => `ProjectReference Remove="${pick(['../modules/two/**', '..\\Modules\\One\\One.csproj'])}"`,
      () => `${pick(['PackageReference', 'PackageVersion', 'None'])} Include="${pick(['xunit', 'Carter'])}"`,
      () => `PackageReference Remove="${pick(['XUnit', 'Carter'])}"`,
    ])()}${condition()} />`;
  const group = (own = condition()) =>
    chance(0.4)
      ? `<PropertyGroup${own}>${several(1, 3, property).join('\n')}</PropertyGroup>`
      : `<ItemGroup${own}>${several(1, 3, item).join('\n')}</ItemGroup>`;
  const choice = () =>
    `<Choose><When Condition="${expression(1)}">${group('')}</When><Otherwise>${group('')}</Otherwise></Choose>`;
  const groups = (most) => several(0, most, () => (chance(0.15) ? choice() : group())).join('\n');
  const start = `<Common>$(MSBuildThisFileDirectory)Shared/</Common><Skipped>None</Skipped><Level>2</Level>`;
  return {
    ...Object.fromEntries(SOURCES.map((name) => [name, ''])),
    ...Object.fromEntries(LIBRARIES.map((name) => [name, '<Project />'])),
    'Directory.Build.props': `<Project><PropertyGroup>${start}</PropertyGroup>${groups(2)}</Project>`,
    'Directory.Build.targets': `<Project>${groups(1)}</Project>`,
    'build/more.props': `<Project>${groups(2)}</Project>`,
    'App/App.csproj': `<Project Sdk="Microsoft.NET.Sdk${pick(['', '.Web'])}">
<PropertyGroup><TargetFramework>${pick(TARGETS)}</TargetFramework></PropertyGroup>
${groups(3)}
<Import Project="${pick(['..\\build\\more.props', '../build/*.props'])}"${condition()} />
${groups(2)}</Project>`,
  };
}
