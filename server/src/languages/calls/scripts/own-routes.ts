/** The routes that a front end's own server has by its files, as in Next.js, Nuxt and SvelteKit. Calls of them are not judged. */
import { isWithin } from '../../../text/paths';
import { escapeRegex } from '../../../text/patterns';
import { dependencyRange } from '../../typescript/manifests';
import type { Reading } from '../site';

export interface OwnRoute {
  readonly pattern: string;
  /** It likely hands requests on to a back end. */
  readonly isCatchAll: boolean;
}

/** By package. The group is the route. */
const ROUTE_FILES: Readonly<Record<string, RegExp>> = {
  next: /\/(?:pages(?=\/api\/)(.*?)(?:\/index)?|app(\/.*)\/route)\.[jt]sx?$/,
  nuxt: /\/server(?:\/routes|(?=\/api\/))(.*?)(?:\/index)?(?:\.(?:get|post|put|patch|delete))?\.[jt]s$/,
  '@sveltejs/kit': /\/routes(\/.*)\/\+server\.[jt]s$/,
  astro: /\/pages(\/.*?)(?:\/index)?\.[jt]s$/,
};

/** The catch-alls last. */
export function ownRoutesOf({ sources, project }: Pick<Reading, 'sources' | 'project'>): readonly OwnRoute[] {
  return sources.derive(`front-end-routes ${project}`, (own) =>
    Object.entries(ROUTE_FILES)
      .filter(([name]) => dependencyRange(own, `${project}/package.json`, name) !== undefined)
      .flatMap(([, files]) =>
        ['.ts', '.tsx', '.js']
          .flatMap((ending) => own.pathsEnding(ending))
          .flatMap((path) => {
            const [, first, second] = (isWithin(project, path) && files.exec(path.slice(project.length))) || [];
            return first ?? second ?? [];
          }),
      )
      .map(routeOf)
      .sort((a, b) => Number(a.isCatchAll) - Number(b.isCatchAll)),
  );
}

function routeOf(path: string): OwnRoute {
  const segments = path.split('/').filter((text) => text !== '' && !text.startsWith('('));
  const rest = segments.findIndex((text) => text.includes('[...'));
  const parts = segments
    .slice(0, rest < 0 ? undefined : rest)
    .map((text) => (text.includes('[') ? '[^/]+' : escapeRegex(text)));
  return {
    pattern: `^${parts.map((part) => `/${part}`).join('')}${rest < 0 ? '/?($|[?⟨])' : '($|[/?])'}`,
    isCatchAll: rest >= 0,
  };
}
