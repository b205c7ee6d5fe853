/** Lists a package that uses a decorator framework which is not modelled, with a gap and no routes. */
import { textOf, type Sources } from '../../languages/sources';
import type { Application } from '../../routing/application';
import { faultsAmong } from '../../routing/fault';
import { ANY_PATH, type Gap } from '../../routing/gap';
import { NOT_FOUND } from '../../routing/router';
import { groupBy } from '../../text/keyed';
import type { Framework } from '../framework';
import { packageFolderOf, packageNameOf, scriptFramework, type ScriptProject } from '../node/projects';
import { OWN_DECORATORS } from './names';

/** The word that a file mentions when it imports from one, and the packages that give route decorators. */
const LIBRARIES: Readonly<Record<string, RegExp>> = {
  midwayjs: /^@midwayjs\/(core|decorator)$/,
  loopback: /^@loopback\/(rest|openapi-v3)$/,
  foal: /^@foal\/core$/,
  eggjs: /^@eggjs\/tegg$/,
  deepkit: /^@deepkit\/http$/,
  inversifyjs: /^@inversifyjs\/http-core$/,
};
const IMPORT =
  /^import\s*\{[^}]*\b(?:Controller|HTTPController|Get|Post|get|post|http)\b[^}]*\}\s*from\s*['"]([^'"]+)['"]/gm;
const UNMODELLED = 'unmodelled';

export const unmodelled: Framework = scriptFramework({
  id: UNMODELLED,
  candidates: (sources) => Object.keys(LIBRARIES).flatMap((word) => sources.mentioning(word)),
  isRelevant: (text) => importIn(text) !== undefined,
  load: () => Promise.resolve({ buildApplications }),
});

function buildApplications(project: ScriptProject): Application[] {
  return [...groupBy(project.files, (path) => packageFolderOf(project, path))].map(([folder, [file]]) => {
    const gaps = gapsIn(project.sources, file);
    return {
      kind: OWN_DECORATORS,
      name: packageNameOf(project, folder),
      folder,
      routes: [],
      templates: [],
      router: { route: () => NOT_FOUND, rankOf: () => '', describeTie: () => '', describeWin: () => '' },
      faults: faultsAmong([]),
      gaps: () => gaps,
    };
  });
}

function gapsIn(sources: Sources, file: string): Gap[] {
  const found = importIn(sources.read(file, textOf) ?? '');
  if (!found) return [];
  const [code, subject = ''] = found;
  const at = { file, start: found.index, end: found.index + code.length };
  return [
    {
      kind: 'package',
      at,
      subject,
      message: `The routes that ${subject} declares are not read.`,
      reach: { paths: [ANY_PATH] },
    },
  ];
}

function importIn(text: string): RegExpExecArray | undefined {
  return [...text.matchAll(IMPORT)].find(([, module = '']) =>
    Object.values(LIBRARIES).some((known) => known.test(module)),
  );
}
