/** The requests that `match` is asked about, and the JSON Lines file that may list them. */
import { CannotRun } from './exit';

export interface Asked {
  /** A URL, with or without a method before it. */
  readonly text: string;
  readonly headers: Readonly<Record<string, string>>;
  /** A folder, relative to DIR. */
  readonly project?: string;
  /** Where it is written: `requests.jsonl:3`. */
  readonly place?: string;
}

export function isMethod(word: string): boolean {
  return /^[a-z]+(-[a-z]+)*$/i.test(word);
}

/** Blank lines are skipped, and fields that mean nothing here are allowed. */
export function parseRequests(file: string, text: string): Asked[] {
  return text
    .split(/\r\n?|\n/)
    .flatMap((line, index) => (line.trim() ? [parseLine(`${file}:${index + 1}`, line)] : []));
}

function parseLine(place: string, line: string): Asked {
  const fault = (message: string): CannotRun => new CannotRun(`${place}: ${message}`);
  const request = parseJson(line);
  if (!isObject(request))
    throw fault('Each line must be a JSON object, such as {"method": "GET", "url": "/orders/7"}.');
  const { method, url } = request;
  const [headers, project] = [request.headers ?? {}, request.project ?? undefined];
  if (typeof url !== 'string' || url.trim() === '') throw fault('"url" must be a path or a whole URL.');
  if (typeof method !== 'string' || !isMethod(method.trim()))
    throw fault('"method" must be an HTTP method, such as "GET".');
  if (!isHeaders(headers)) throw fault('"headers" must be an object whose values are strings.');
  if (project !== undefined && typeof project !== 'string') throw fault('"project" must be the name of a folder.');
  return { text: `${method.trim()} ${url.trim()}`, headers, project, place };
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function isHeaders(value: unknown): value is Record<string, string> {
  return isObject(value) && Object.values(value).every((each) => typeof each === 'string');
}
