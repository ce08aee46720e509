/** The first two members of every file. docs/json-format.md describes the rest. */
export const JSON_FORMAT = 'couenne-ts-model';
export const JSON_VERSION = 1;
