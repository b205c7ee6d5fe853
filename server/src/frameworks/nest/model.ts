/** What the parts that read one NestJS application share. */
import type { Value } from '../../languages/typescript/evaluation/values';
import type { Dialect } from '../../templates/express/dialect';
import type { MatchOptions } from '../../templates/express/matcher';
import type { TrieOptions } from '../../templates/fastify/trie';

export const NEST = 'nestjs';
export const COMMON = '@nestjs/common';
export const CORE = '@nestjs/core';
export const DECORATOR_PACKAGES: readonly string[] = [COMMON, '@nestjs/platform-fastify'];

/** The values of `RequestMethod` that decorators exist for, but `ALL`. */
export const METHODS: readonly string[] =
  'GET POST PUT DELETE PATCH OPTIONS HEAD SEARCH PROPFIND PROPPATCH MKCOL COPY MOVE LOCK UNLOCK QUERY'.split(' ');

export interface Platform {
  readonly major: number;
  readonly dialect: Dialect;
  readonly express: MatchOptions;
  readonly fastify: TrieOptions;
  /** Why the order or the syntax of the router is not known; completes "depends on …". */
  readonly doubt?: string;
}

/** `RequestMethod.GET` gives `GET`. */
export function enumMember(value: Value, type: string): string | undefined {
  return value.kind === 'external' && value.module === COMMON && value.name.startsWith(`${type}.`)
    ? value.name.slice(type.length + 1)
    : undefined;
}
