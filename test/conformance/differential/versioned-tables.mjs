// A random application that uses Asp.Versioning, with requests for it.
import { programOf, verbOf } from './tables.mjs';

const VERSIONS = ['1.0', '1.0', '2.0', '2.0', '2.5'];
const SENT = ['1', '1.0', '2', '2.0', '2.5', '3', 'x', '2.0-beta'];
const PATHS = ['a', 'a', 'a/{id}', 'a/{id:int}', 'a/7', 'b'];
const READERS = {
  query: 'new QueryStringApiVersionReader("v")',
  header: 'new HeaderApiVersionReader("X-Version")',
  media: 'new MediaTypeApiVersionReader()',
  path: 'new UrlSegmentApiVersionReader()',
};
const SELECTORS = [
  'CurrentImplementationApiVersionSelector(o)',
  'LowestImplementedApiVersionSelector(o)',
  'ConstantApiVersionSelector(new(2, 0))',
];

export function versionedTable(random) {
  const readers = random.chance(0.3) ? [] : [...new Set(random.several(1, 2, () => random.pick(Object.keys(READERS))))];
  const prefix = random.chance(readers.includes('path') ? 0.9 : readers.length === 0 ? 0.5 : 0.05)
    ? 'v{version:apiVersion}/'
    : '';
  const created = readers.map((reader) => READERS[reader]).join(', ');
  const settings = [
    readers.length > 0 &&
      `o.ApiVersionReader = ${readers.length > 1 ? `ApiVersionReader.Combine(${created})` : created};`,
    random.chance(0.4) && 'o.AssumeDefaultVersionWhenUnspecified = true;',
    random.chance(0.3) && 'o.DefaultApiVersion = new ApiVersion(2, 0);',
    random.chance(0.2) && `o.ApiVersionSelector = new ${random.pick(SELECTORS)};`,
  ];
  const route = () => ({ verb: verbOf(random.pick(['GET', 'GET', 'GET', 'POST'])), path: prefix + random.pick(PATHS) });
  const hasControllers = random.chance(0.5);
  const program = programOf(
    `builder.Services.AddApiVersioning(o => { ${settings.filter(Boolean).join(' ')} })${random.chance(0.95) ? '.AddMvc()' : ''};`,
    [
      ...random
        .several(hasControllers ? 0 : 1, hasControllers ? 0 : 2, (index) => endpoints(random, `api${index}`, route))
        .flat(),
      ...(random.chance(0.15) ? [`app.MapGet("${random.pick(['a', '{*rest}'])}", () => "LINE");`] : []),
    ],
    hasControllers ? random.several(1, 3, (index) => controller(random, index, route)).flat() : [],
  );
  return { program, requests: random.several(30, 30, () => request(random, readers, prefix)) };
}

function controller(random, index, route) {
  const name = random.pick([`Orders${index}`, `Orders${index}`, 'ABC'[index]]);
  const own = random.chance(0.1)
    ? ['ApiVersionNeutral']
    : random.several(0, 2, () => `ApiVersion("${random.pick(VERSIONS)}")`);
  const actions = random.several(1, 3, () => {
    const { verb, path } = route();
    const version = random.pick(VERSIONS);
    const mark = random.pick([
      '',
      '',
      '',
      `, MapToApiVersion("${version}")`,
      `, MapToApiVersion(${version})`,
      `, ApiVersion("${version}")`,
      ', ApiVersionNeutral',
    ]);
    return `[Http${verb}("${path}")${mark}] public string ActLINE() => "LINE";`;
  });
  const attributes = [random.chance(0.95) ? 'ApiController' : 'Controller', ...own];
  return [`[${attributes.join(', ')}] public class ${name}Controller : ControllerBase {`, ...actions, '}'];
}

function endpoints(random, name, route) {
  const declared = () =>
    random
      .several(0, 2, () => `.Has${random.pick(['', '', 'Deprecated'])}ApiVersion(${random.pick(VERSIONS)})`)
      .join('');
  const isGroup = random.chance(0.5);
  const mapped = random.several(1, 3, () => {
    const { verb, path } = route();
    const mark = random.pick([
      '',
      '',
      `.MapToApiVersion(${random.pick(VERSIONS)})`,
      declared(),
      declared(),
      '.IsApiVersionNeutral()',
    ]);
    return `${isGroup ? name : 'app'}.Map${verb}("${path}", () => "LINE")${isGroup ? '' : `.WithApiVersionSet(${name})`}${mark};`;
  });
  return [
    `var ${name} = app.${isGroup ? `NewVersionedApi().MapGroup("")${declared()}` : `NewApiVersionSet()${declared()}.Build()`};`,
    ...mapped,
  ];
}

function request(random, readers, prefix) {
  const usual = random.pick(SENT);
  const version = () => (random.chance(0.9) ? usual : random.pick(SENT));
  const sends = (reader) => random.chance(readers.includes(reader) ? 0.7 : 0.02);
  const query = sends('query')
    ? `?v=${version()}`
    : readers.length === 0 && random.chance(0.5)
      ? `?api-version=${version()}`
      : '';
  return {
    method: random.pick(['GET', 'GET', 'GET', 'POST']),
    url: `/${prefix && `v${version()}/`}${random.pick(['a', 'a', 'a/7', 'a/8', 'a/x', 'b'])}${query}`,
    headers: {
      ...(sends('header') && { 'X-Version': version() }),
      ...(sends('media') && { Accept: `text/plain;v=${version()}` }),
    },
  };
}
