/** The URL that a project listens on in development. */
import { getNodeValue, type Node } from 'jsonc-parser';
import type { Sources } from '../../../languages/sources';
import { parseJson } from '../../../text/json';
import type { SourceFile } from '../../../text/span';
import { listedFile } from './any-case';

export function baseUrlOf(sources: Sources, folder: string): string | undefined {
  const path = launchSettingsOf(sources, folder);
  return path && sources.read(path, readBaseUrl);
}

export function launchSettingsOf(sources: Sources, folder: string): string | undefined {
  return listedFile(sources, `${folder}/Properties/launchSettings.json`);
}

/** That of the first profile, which is the one that `dotnet run` takes; else that of IIS Express. */
function readBaseUrl({ text }: SourceFile): string | undefined {
  const { root } = parseJson(text);
  const profiles = root?.children?.find((property) => property.children?.[0]?.value === 'profiles');
  const [urls] = [...applicationUrls(profiles), ...applicationUrls(root)];
  const url = urls?.split(';')[0]?.trim().replace(/\/$/, '');
  return url && /^https?:\/\/\S+$/.test(url)
    ? url.replace(/\/\/(\*|\+|0\.0\.0\.0|\[::\])(?=:|$)/, '//localhost')
    : undefined;
}

function applicationUrls(node: Node | undefined): string[] {
  const [key, value] = node?.children ?? [];
  if (node?.type === 'property' && key?.value === 'applicationUrl' && value?.type === 'string')
    return [String(getNodeValue(value))];
  return node?.children?.flatMap(applicationUrls) ?? [];
}
