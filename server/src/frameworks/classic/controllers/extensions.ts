/** Finds code that takes the choice of controllers or actions out of the framework's hands. */
import { codeIn, pathsMatching } from '../../../languages/csharp/code-search';
import type { Machine } from '../../../languages/csharp/evaluation/machine';
import { isConcreteClass, methodsOf } from '../../../languages/csharp/hierarchy';
import { placeOf } from '../../../languages/csharp/syntax';
import { usedClasses } from '../../dotnet/unread-calls';
import type { ClassicContext, Flavor, Selector } from '../model';
import type { StartUp } from '../startup/registrations';

/** What each chooses, its base types, and the methods of theirs that choose. */
const EXTENSIONS: Readonly<Record<Flavor, readonly (readonly [Selector['chooses'], string[], string[]])[]>> = {
  webapi: [
    [
      'controllers',
      ['DefaultHttpControllerSelector', 'IHttpControllerSelector'],
      ['SelectController', 'GetControllerName', 'GetControllerMapping'],
    ],
    ['actions', ['ApiControllerActionSelector', 'IHttpActionSelector'], ['SelectAction']],
    [
      'controllers',
      ['DefaultHttpControllerTypeResolver', 'IHttpControllerTypeResolver'],
      ['GetControllerTypes', 'IsControllerType'],
    ],
  ],
  mvc5: [
    ['controllers', ['DefaultControllerFactory', 'IControllerFactory'], ['GetControllerType', 'CreateController']],
    ['actions', ['ControllerActionInvoker', 'AsyncControllerActionInvoker'], ['FindAction']],
  ],
};

export function customSelectors(machine: Machine, { escapes }: StartUp): ClassicContext['selectors'] {
  const [webapi, mvc5] = [ownSelectors(machine, 'webapi'), ownSelectors(machine, 'mvc5')];
  const versioning = escapes
    .filter(({ name }) => name === 'AddApiVersioning')
    .map(({ name, nameAt }): Selector => ({
      chooses: 'versions',
      subject: name,
      at: placeOf(nameAt),
      cause: 'the API version',
    }));
  const replaced = (['controllers', 'actions'] as const)
    .filter((chooses) => !webapi.some((own) => own.chooses === chooses))
    .flatMap((chooses) => replacedSelector(machine, chooses));
  return { webapi: [...versioning, ...webapi, ...replaced], mvc5 };
}

function ownSelectors(machine: Machine, flavor: Flavor): Selector[] {
  return EXTENSIONS[flavor].flatMap(([chooses, bases, names]) =>
    usedClasses(machine, bases)
      .filter(isConcreteClass)
      .flatMap((type): Selector[] => {
        const [method] = names.flatMap((name) => methodsOf(machine.compilation, type, name));
        const subject = `${type.name}.${method?.declaration.name}`;
        return method ? [{ chooses, subject, at: placeOf(method.declaration.nameAt), cause: subject }] : [];
      }),
  );
}

/** By one that may be in a package. */
function replacedSelector({ compilation }: Machine, chooses: 'controllers' | 'actions'): Selector[] {
  const subject = chooses === 'actions' ? 'IHttpActionSelector' : 'IHttpControllerSelector';
  const pattern = new RegExp(`Replace\\s*\\(\\s*typeof\\s*\\(\\s*[\\w.]*${subject}`);
  return pathsMatching(compilation, [subject], pattern).flatMap((path) => {
    const file = compilation.file(path);
    const found = file && pattern.exec(codeIn(file));
    const end = found ? found.index + found[0].length : subject.length;
    return {
      chooses,
      subject,
      at: { file: path, start: end - subject.length, end },
      cause: `the application's ${subject}`,
    };
  });
}
