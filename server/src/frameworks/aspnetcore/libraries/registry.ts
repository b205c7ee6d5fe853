/** Every library on top of ASP.NET Core whose routes are read. One that only leaves a gap is a row in `gaps/packages.ts`. */
import type { Compilation } from '../../../languages/csharp/compilation';
import type { Project } from '../../dotnet/projects/projects';
import { authorizationOptions } from '../access/options';
import type { CoreLibrary } from '../library';
import { carter } from './carter';
import { fastEndpoints } from './fast-endpoints';
import { identityApi } from './identity-api';
import { typedRouting } from './typed-routing';
import { versioning } from './versioning';

const LIBRARIES: readonly CoreLibrary[] = [
  authorizationOptions,
  carter,
  fastEndpoints,
  identityApi,
  typedRouting,
  versioning,
];

export function librariesOf({ sources, assemblyOf }: Compilation, members: readonly Project[]): CoreLibrary[] {
  return LIBRARIES.filter(
    ({ words, packages }) =>
      members.some(({ dependencies }) => dependencies.some((name) => packages?.test(name))) ||
      words.some((word) => sources.mentioning(word).some(assemblyOf)),
  );
}
