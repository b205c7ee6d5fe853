/** The types of Express 4's path library, which ships none. */
declare module 'path-to-regexp-0' {
  export default function pathToRegexp(
    path: string | RegExp,
    keys: { name: string | number }[],
    options: { sensitive?: boolean; strict?: boolean },
  ): RegExp;
}
