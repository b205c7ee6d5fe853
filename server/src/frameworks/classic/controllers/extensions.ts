/** Finds code that takes the choice of controllers or actions out of the framework's hands. */
import type { Compilation } from '../../../languages/csharp/compilation';
import { isConcreteClass, methodsOf, typesDerivedFrom } from '../../../languages/csharp/hierarchy';
import type { ClassicContext, Flavor } from '../model';
import type { StartUp } from '../startup/registrations';

/** The base types, and the methods of theirs that choose. */
const EXTENSIONS: Readonly<Record<Flavor, readonly (readonly [types: string[], methods: string[]])[]>> = {
  webapi: [
    [
      ['DefaultHttpControllerSelector', 'IHttpControllerSelector'],
      ['SelectController', 'GetControllerName', 'GetControllerMapping'],
    ],
    [['ApiControllerActionSelector', 'IHttpActionSelector'], ['SelectAction']],
    [
      ['DefaultHttpControllerTypeResolver', 'IHttpControllerTypeResolver'],
      ['GetControllerTypes', 'IsControllerType'],
    ],
  ],
  mvc5: [
    [
      ['DefaultControllerFactory', 'IControllerFactory'],
      ['GetControllerType', 'CreateController'],
    ],
    [['ControllerActionInvoker', 'AsyncControllerActionInvoker'], ['FindAction']],
  ],
};

export function customSelectors(compilation: Compilation, { escapes }: StartUp): ClassicContext['selectors'] {
  const find = (flavor: Flavor): string | undefined =>
    EXTENSIONS[flavor].flatMap(([bases, names]) =>
      typesDerivedFrom(compilation, bases)
        .filter(isConcreteClass)
        .flatMap((type) =>
          names.filter((name) => methodsOf(compilation, type, name).length > 0).map((name) => `${type.name}.${name}`),
        ),
    )[0];
  const replaced = compilation
    .filesMentioning('IHttpControllerSelector', 'IHttpActionSelector')
    .map(
      ({ text }) => /^[^/\n]*Replace\s*\(\s*typeof\s*\(\s*[\w.]*(IHttp(?:Controller|Action)Selector)/m.exec(text)?.[1],
    )
    .find(Boolean);
  const versioning = escapes.includes('AddApiVersioning') ? 'the API version' : undefined;
  return { webapi: versioning ?? find('webapi') ?? (replaced && `the application's ${replaced}`), mvc5: find('mvc5') };
}
